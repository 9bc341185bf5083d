import duckdb
import numpy as np
import pytest

from tests.support.running import column, row, rows, value

SWEDES = "source = 'single_years' and location = 'SWE' and sex = 'female'"
JAPANESE = "source = 'periods' and location = 'JPN' and sex = 'female'"


def curve(db, key, year):
    sql = f"""select list(age order by age), list(ex order by age) from life_tables
        where {key} and year = {year}"""
    return row(db, sql)


def test_measures_of_an_even_population(db, udf):
    threshold = udf("age_at_ex", *curve(db, SWEDES, 2001), 15)
    found = row(
        db,
        f"""select old_age_threshold, oadr, poadr, share_old, prospective_share_old, median_age,
        population from ageing where {SWEDES} and year = 2001""",
    )
    old = 110 - threshold
    expected = (threshold, 1, old / (threshold - 20), 45 / 110, old / 110, 55, 11_000)
    assert found == pytest.approx(expected)


def test_the_life_tables_own_ratio_is_a_ratio_of_person_years(db):
    t0, t20, t65 = column(
        db, f"select tx from life_tables where {SWEDES} and year = 2000 and age in (0, 20, 65)"
    )
    found = row(db, f"select oadr, share_old from life_table_ageing where {SWEDES} and year = 2000")
    assert found == pytest.approx((t65 / (t20 - t65), t65 / t0))


@pytest.mark.parametrize("location", ["JPN", "KHM"])
@pytest.mark.parametrize("remaining_years", [15, 7.5])
def test_thresholds_of_periods_are_splined_to_years(db, udf, location, remaining_years):
    key = f"source = 'periods' and location = '{location}' and sex = 'male'"
    starts = np.arange(1990, 2030, 5)
    knots = [udf("age_at_ex", *curve(db, key, year), remaining_years) for year in starts]
    found = column(
        db,
        f"""select old_age_threshold from prospective_ageing(remaining_years := {remaining_years})
        where {key} order by year""",
    )
    expected = udf("monotone_spline", starts + 3, knots, np.arange(1990, 2031))
    assert found == pytest.approx(expected, abs=1e-10)


def test_years_are_flagged(db):
    sql = f"select year from ageing where {JAPANESE} and {{}} order by year"
    assert column(db, sql.format("not is_interpolated")) == list(range(1993, 2030, 5))
    assert column(db, sql.format("is_projection")) == list(range(2021, 2031))


def test_a_gap_between_periods_is_not_bridged(db):
    found = rows(
        db,
        """select year, old_age_threshold, e0 from ageing
        where source = 'periods' and location = 'AFG' and sex = 'both' order by year""",
    )
    assert [year for year, *_ in found] == [*range(1990, 2001), *range(2010, 2016)]
    assert len({(threshold, e0) for year, threshold, e0 in found if year >= 2010}) == 1


def test_nor_is_a_period_without_a_threshold(db):
    missing = column(
        db,
        """select year from prospective_ageing(remaining_years := 70) where source = 'periods'
        and location = 'KHM' and sex = 'female' and old_age_threshold is null order by year""",
    )
    assert missing == list(range(2000, 2005))


@pytest.mark.parametrize(
    ("location", "year", "name", "expected"),
    [
        ("SWE", 1999, "oadr", "missing_population"),
        ("SWE", 1999, "poadr", "missing_rates"),
        ("SWE", 2002, "median_age", "empty_population"),
        ("SWE", 2003, "e65", "no_life_table"),
        ("NOR", 2000, "poadr", "no_population"),
        ("CHL", 2001, "oadr", "open_age_group"),
        ("CHL", 2001, "prospective_median_age", "no_standard"),
    ],
)
def test_a_null_has_its_reason(db, location, year, name, expected):
    key = (
        f"source = 'single_years' and location = '{location}' and sex = 'female' and year = {year}"
    )
    assert value(db, f"select {name} from ageing where {key}") is None
    sql = f"""select issue from data_issues where {key} and view_name = 'ageing'
        and list_contains(string_split(null_columns, ', '), '{name}')"""
    assert value(db, sql) == expected


def test_other_definitions_of_old_age_and_working_age(db, udf):
    threshold = udf("age_at_ex", *curve(db, SWEDES, 2000), 10)
    sql = f"""select poadr from prospective_ageing(remaining_years := 10, working_age := 17.5)
        where {SWEDES} and year = 2000"""
    assert value(db, sql) == pytest.approx((110 - threshold) / (threshold - 17.5))


def test_ageing_since_a_base_year(db, udf):
    remaining = udf("ex_at_age", *curve(db, SWEDES, 2000), 62.5)
    sql = f"""select old_age_threshold from prospective_ageing_since(2000, base_age := 62.5)
        where {SWEDES} and year in (2000, 2001) order by year"""
    expected = [62.5, udf("age_at_ex", *curve(db, SWEDES, 2001), remaining)]
    assert column(db, sql) == pytest.approx(expected, abs=1e-9)


def test_in_an_interpolated_base_year_it_is_the_conventional_ratio(db):
    sql = f"select poadr from prospective_ageing_since(2001) where {JAPANESE} and year = 2001"
    conventional = value(db, f"select oadr from ageing where {JAPANESE} and year = 2001")
    assert value(db, sql) == pytest.approx(conventional)


@pytest.mark.parametrize("age", [0, 0.5, 27, 41.37, 110])
def test_in_its_own_standard_year_a_prospective_age_is_the_age(db, age):
    sql = (
        f"select prospective_age from prospective_ages({age}, 2000) where {SWEDES} and year = 2000"
    )
    assert value(db, sql) == age


@pytest.mark.parametrize("age", [12, 41.37, 99.9])
def test_and_so_it_is_against_an_equal_table_elsewhere(db, age):
    sql = f"""select prospective_age from prospective_ages({age}, 2000, standard_location := 'NOR')
        where {SWEDES} and year = 2000"""
    assert value(db, sql) == pytest.approx(age, abs=1e-9)


def test_more_years_left_than_anyone_in_the_standard(db):
    ages, ex = curve(db, SWEDES, 2000)
    sql = f"select prospective_age from prospective_ages(2, 2000) where {SWEDES} and year = 2002"
    assert value(db, sql) == ages[np.argmax(ex)] > 0


def test_the_standard_comes_from_the_rows_own_source_unless_another_is_named(db):
    sql = """select distinct source_of_standard
        from prospective_ages(50, 2000, standard_location := 'SWE' {})
        where source = '{}' and sex = 'female'"""
    assert value(db, sql.format("", "competing")) == "competing"
    assert value(db, sql.format(", standard_source := 'odd'", "competing")) == "odd"
    assert value(db, sql.format("", "periods")) == "single_years"


@pytest.mark.parametrize(
    ("call", "name"),
    [
        ("prospective_ageing()", "poadr"),
        ("prospective_ageing(remaining_years := 500)", "poadr"),
        ("prospective_ageing(working_age := 90)", "poadr"),
        ("prospective_ageing_since(2000)", "poadr"),
        ("prospective_ageing_since(2000, base_age := 105)", "poadr"),
        ("prospective_ages(105, 2001)", "prospective_age"),
        ("prospective_ages(NULL, 2001)", "prospective_age"),
        ("prospective_median_ages(1700)", "prospective_median_age"),
    ],
)
def test_a_macro_has_the_rows_of_ageing_and_a_reason_for_each_null(db, call, name):
    sql = f"""select count(*), count(*) filter (({name} is null) = (reason is null)),
        count(*) filter (not isfinite({name})) from {call}"""
    assert row(db, sql) == (value(db, "select count(*) from ageing"), 0, 0)


@pytest.mark.parametrize(
    ("argument", "message"),
    [("basis := 'perod'", "basis must be"), ("standard_location := 'XXX'", "XXX is not loaded")],
)
def test_a_mistaken_argument_is_an_error(db, argument, message):
    with pytest.raises(duckdb.Error, match=message):
        rows(db, f"from prospective_median_ages(2000, {argument})")

import pytest
from scipy.interpolate import CubicSpline

from tests.support.running import column, row, rows, value

E0 = "select e0 from life_table_ageing where source = ? and location = ? and sex = ? and year = ?"


def e0(db, source, year, location="JPN", sex="female"):
    return value(db, E0, source, location, sex, year)


def test_e0_gains_from_the_middle_of_the_last_period(db):
    standard = e0(db, "periods", 2000)  # 2000-2005, whose middle is 2003
    assert [e0(db, "faster", year) - standard for year in (2005, 2006, 2030)] == pytest.approx(
        [0.6, 0.9, 8.1], abs=1e-3
    )


def test_the_past_is_the_bases_and_the_rest_is_projected(db):
    past = "select * exclude (source) from {} where source = ? and location = 'JPN' and year < 2005"
    for view in ("life_tables", "population"):
        sql = past.format(view) + " order by all"
        assert rows(db, sql, "faster") == rows(db, sql, "periods") != []
    sql = "select min(year), max(year) from ageing where source = 'faster' and is_projection"
    assert row(db, sql) == (2005, 2030)


@pytest.mark.parametrize(("source", "other"), [("faster", "forecast"), ("trial", "scenario")])
def test_a_scenario_or_forecast_is_a_source_in_every_view_and_macro(db, source, other):
    views = column(
        db, "select view_name from duckdb_views() where schema_name = 'main' and not internal"
    )
    macros = [
        "prospective_ageing()",
        "prospective_ageing_since(2000)",
        "prospective_ages(40, 2010, basis := 'cohort')",
        "prospective_median_ages(2000)",
        "shift_compression_effects(2005, 2030)",
        f"years_left_by_age('{source}', 'JPN', 'both', 2020)",
        "annuities(65, 0.02, basis := 'cohort')",
        "pension_ages(2000)",
    ]
    for name in {*views, *macros} - {
        "model_life_table_ageing",
        "life_expectancy_intervals",
        "definitions",
    }:
        count = value(db, f"select count(*) from {name} where source = ?", source)
        assert bool(count) != name.startswith(other), name


def test_every_cohort_born_by_the_last_year_is_complete(db):
    sql = """select max(birth_year), count(*) - count(ex) from cohort_life_tables
        where source = 'faster' and location = 'JPN' and birth_year >= 1995"""
    assert row(db, sql) == (2030, 0)


def test_lower_mortality_leaves_more_old_people(db):
    sql = """select own.population / base.population
        from single_age_population as own
        join single_age_population as base using (location, sex, year, age)
        where own.source = 'faster' and base.source = 'same' and location = 'JPN'
            and sex = 'female' and year = 2030 and age in (0, 50, 90)
        order by age"""
    newborn, middle_aged, old = column(db, sql)
    assert 1 < newborn < middle_aged < old


def test_the_bases_own_mortality_gives_back_its_population(db):
    sql = """select count(*), max(abs(own.population / base.population - 1))
        from single_age_population as own
        join single_age_population as base using (location, sex, year, age)
        where own.source = 'same' and base.source = 'periods' and year > 2005"""
    assert row(db, sql) == (25 * 3 * 101, pytest.approx(0, abs=1e-9))


def test_constant_mortality_repeats_the_standard(db):
    sql = """select max(abs(own.mx / base.mx - 1)), count(distinct own.year)
        from life_tables as own join life_tables as base using (location, sex, age)
        where own.source = 'frozen' and own.year > 1900
            and base.source = 'drifting' and base.year = 1900"""
    assert row(db, sql) == (pytest.approx(0, abs=1e-6), 10)


def test_a_base_without_projected_population_gives_life_table_indicators_only(db):
    sql = "select count(e0), count(oadr) from ageing where source = 'frozen' and year > 1901"
    assert row(db, sql) == (27, 0)
    sql = """select distinct issue from data_issues
        where source = 'frozen' and year > 1901 and null_columns like '%poadr%'
            and view_name = 'ageing'"""
    assert column(db, sql) == ["no_projected_population"]


def test_a_path_is_met_and_is_straight_between_its_years(db):
    assert [e0(db, "path", year) for year in (2010, 2015, 2020)] == pytest.approx([80, 82, 84])


def test_a_sex_without_a_path_gains_as_the_others_do(db):
    assert e0(db, "path", 2020, sex="male") - e0(db, "path", 2010, sex="male") == pytest.approx(4)


def test_a_yearly_shift_and_compression_add_up(db):
    shift, k = 0, 1
    for _ in range(10):
        shift, k = 0.998 * shift + 0.2, 0.998 * k
    sql = "select {} from life_tables where source = ? and sex = 'female' and year = ? order by age"
    base, later = (
        rows(db, sql.format("age, ex"), *key) for key in (("drifting", 1900), ("later", 1910))
    )
    # Eqs. 3 and 6 of Ediev, Sanderson and Scherbov (2018).
    for age in (40, 65, 80):
        moved = 65 + shift + k * (age - 65)
        found = CubicSpline(*zip(*later, strict=True))(moved)
        assert found == pytest.approx(k * base[age][1], abs=0.001)


def test_a_location_whose_data_ends_too_early_is_left_out_with_the_reason(db):
    sql = "select distinct location from data_issues where issue = 'start_outside_base'"
    assert column(db, sql) == ["AFG"]
    assert column(db, "select location from locations where source = 'late' order by 1") == [
        "JPN",
        "KHM",
    ]

import math

import pytest

from tests.support.made_up import ABRIDGED_AGES, SINGLE_AGES, life_table, rates
from tests.support.running import column, row, rows, value

COLUMNS = "mx, qx, ax, lx, dx, nlx, tx, ex"


def of(source, year, sex="female"):
    return f"source = '{source}' and location in ('SWE', 'JPN') and sex = '{sex}' and year = {year}"


def issues(db, key):
    """All but the jumps, which these made-up years are full of."""
    sql = f"select issue, reason from data_issues where {key} and view_name = 'life_tables'"
    return rows(db, sql + " and issue != 'implausible_jump'")


@pytest.mark.parametrize(
    ("key", "ages"), [(of("single_years", 2000), SINGLE_AGES), (of("periods", 1990), ABRIDGED_AGES)]
)
def test_every_column_is_the_textbooks(db, key, ages):
    found = rows(db, f"select {COLUMNS} from life_tables where {key} order by age")
    for ours, theirs in zip(found, life_table(ages, rates(ages)), strict=True):
        assert ours == pytest.approx(tuple(theirs.values()), rel=1e-10)


def test_the_last_age_group_is_open(db):
    sql = "select age_span from {} where " + of("periods", 1990) + " order by age"
    assert column(db, sql.format("life_tables")) == [1, 4, *[5] * 19, None]
    assert column(db, sql.format("population")) == [*[5] * 20, None]


def test_which_of_several_tables_wins(db):
    assert rows(
        db,
        """select year, year_span, method, count(*) from life_tables
        where source = 'competing' and sex = 'female' group by all order by year""",
    ) == [
        (1995, 5, "life_table", 111),
        (2000, 1, "life_table", 111),  # single ages over grouped ones, and over rates
        (2001, 1, "life_table", 22),  # a provider's table over rates
        (2002, 1, "rates", 111),  # rates over deaths and exposures
        (2003, 1, "rates", 111),  # usable rates over an empty table
        (2004, 1, "deaths_and_exposures", 111),  # a single year over a period
    ]


@pytest.mark.parametrize(("year", "e0"), [(2000, 50 + 1 / 0.04), (2010, 1 / 0.6), (2011, 1 / 0.02)])
def test_a_constant_hazard_gives_its_reciprocal(db, year, e0):
    sql = f"select ex from life_tables where {of('rates', year)} and age = 0"
    assert value(db, sql) == pytest.approx(e0, rel=1e-12)


@pytest.mark.parametrize("year", [2004, 2010])
def test_high_rates_never_make_death_certain_before_the_open_group(db, year):
    sql = f"select max(qx) from life_tables where {of('rates', year)} and age_span is not null"
    assert 0.9 < value(db, sql) < 1


def test_a_rate_too_high_for_the_usual_ax_gets_a_constant_hazard(db):
    sql = f"select qx from life_tables where {of('rates', 2004)} and age = 106"
    assert value(db, sql) == pytest.approx(1 - math.exp(-6))


def test_rates_that_give_out_among_the_last_survivors_close_the_table(db):
    assert value(db, f"select max(age) from life_tables where {of('rates', 2001)}") == 105
    [(issue, reason)] = issues(db, of("rates", 2001))
    assert (issue, reason[-7:]) == ("closed_early", "at 105.")


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        (of("single_years", 1999), "missing_rates"),
        (of("rates", 2002), "missing_rates"),
        (of("rates", 2003), "implausible_rates"),
        (of("rates", 2005), "missing_rates"),
    ],
    ids=["all missing", "one missing", "per 1,000", "missing while many are alive"],
)
def test_unusable_rates_give_no_numbers_and_a_reason(db, key, expected):
    assert value(db, f"select count(*) from life_tables where {key}") == 0
    assert row(db, f"select e0, old_age_threshold from ageing where {key}") == (None, None)
    assert [issue for issue, _ in issues(db, key)] == [expected]


@pytest.mark.parametrize(("year", "expected"), [(2000, "ex_differs"), (2001, "impossible_ax")])
def test_an_odd_table_is_rebuilt_soundly_with_a_warning(db, year, expected):
    sql = "select ex from life_tables where {} and age = 50"
    assert value(db, sql.format(of("odd", year))) == value(db, sql.format(of("single_years", 2000)))
    assert [issue for issue, _ in issues(db, of("odd", year))] == [expected]


def test_both_sexes_are_weighted_by_the_population_and_flagged(db):
    key = of("two_sexes", 2023, "both")
    found = rows(db, f"select mx, is_derived_from_sexes from life_tables where {key} order by age")
    pairs = zip(rates(ABRIDGED_AGES), rates(ABRIDGED_AGES, 1.5), strict=True)
    assert found == [(pytest.approx(0.75 * women + 0.25 * men), True) for women, men in pairs]
    sql = f"select distinct population, is_derived_from_sexes from population where {key}"
    assert row(db, sql) == (4000, True)


def test_a_given_total_is_not_derived_again(db):
    sql = "select bool_or(is_derived_from_sexes) from ageing where source = 'periods'"
    assert value(db, sql) is False


def test_july_wins_over_january_and_single_ages_over_groups(db):
    assert rows(
        db,
        """select reference_date::text, count(*), is_projection from population
        where source = 'two_sexes' and sex = 'female' group by all order by all""",
    ) == [("2023-07-01", 21, False), ("2024-07-01", 101, True)]

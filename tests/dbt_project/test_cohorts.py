"""Where all deaths drift to later ages at the pace r, cohorts follow Gompertz's law too."""

import numpy as np
import pytest

from tests.support.made_up import DRIFT, SINGLE_AGES, gompertz, life_table, rates
from tests.support.running import column, row, rows, value

DRIFTING = "source = 'drifting' and sex = 'female'"
FROM_FILES = "source = 'cohorts' and sex = 'female'"


def cohort_ex(birth_year, age):
    """A year's table stands for its middle, and a cohort is born in the middle of its year."""
    level = 3e-5 * np.exp(-0.1 * DRIFT * (birth_year - 1900))
    return gompertz(age, a=level, b=0.1 * (1 - DRIFT))[1]


def test_diagonals_give_the_cohorts_own_life_expectancy(db):
    sql = f"""select ex from cohort_life_tables
        where {DRIFTING} and birth_year = 1860 and age <= 90 order by age"""
    assert column(db, sql) == pytest.approx(cohort_ex(1860, np.arange(91)), abs=0.02)


def test_a_cohort_has_what_its_observed_ages_give_and_no_more(db):
    found = rows(
        db,
        f"""select birth_year, any_value(method), min(age), max(age), count(lx), count(ex),
            count(tx)
        from cohort_life_tables where {DRIFTING} and birth_year in (1800, 1869, 1870)
        group by birth_year order by birth_year""",
    )
    assert found == [
        (1800, "period_diagonals", 50, 110, 0, 61, 0),
        (1869, "period_diagonals", 0, 110, 111, 111, 111),
        (1870, "period_diagonals", 0, 109, 110, 0, 0),
    ]


def test_a_providers_table_wins_over_its_rates_and_comes_back(db):
    found = db.sql(
        f"from cohort_life_tables where {FROM_FILES} and birth_year = 1891 order by age"
    ).df()
    assert set(found["method"]) == {"cohort_life_table"}
    printed = life_table(SINGLE_AGES, rates(SINGLE_AGES))
    for ours, theirs in (("lx", "lx"), ("nlx", "Lx"), ("tx", "Tx"), ("ex", "ex"), ("mx", "mx")):
        assert list(found[ours]) == pytest.approx([line[theirs] for line in printed], rel=3e-3)


def test_a_cohort_that_died_out_is_told_from_one_that_is_still_alive(db):
    found = rows(
        db,
        f"""select birth_year, count(*), max(age) filter (age_span is null), count(lx), count(ex),
            (select list(issue order by issue) from data_issues
            where {FROM_FILES} and birth_year = own.birth_year and view_name = 'cohort_life_tables')
        from cohort_life_tables as own where {FROM_FILES} and method = 'cohort_rates'
        group by birth_year order by birth_year""",
    )
    assert found == [
        (1892, 64, 103, 0, 64, ["unobserved_ages"]),
        (1893, 110, 110, 20, 90, ["unfinished_cohort", "unobserved_ages"]),
        (1902, 102, None, 102, 0, ["unfinished_cohort"]),
        (1950, 54, None, 54, 0, ["unfinished_cohort"]),
    ]


def test_projected_rates_complete_a_cohort_and_say_how_much(db):
    found = rows(
        db,
        """select age, is_projection, projected_share, ex from cohort_life_tables
        where source = 'periods' and location = 'JPN' and sex = 'female' and birth_year = 1915
        order by age""",
    )
    assert [(age, share) for age, is_projected, share, _ in found if is_projected] == [
        (age, 1) for age in range(105, 111)
    ]
    shares = [share for _, _, share, _ in found]
    assert 0 < shares[0] < 0.01
    assert shares == sorted(shares)


def test_diagonals_never_cross_a_gap_between_periods(db):
    sql = """select list(distinct birth_year + age order by birth_year + age)
        from cohort_life_tables where source = 'periods' and location = 'AFG'"""
    assert value(db, sql) == [*range(1990, 2000), *range(2010, 2015)]


def test_cohort_prospective_age_is_read_along_the_diagonal(db):
    age, years_left = row(
        db,
        f"""select prospective_age, remaining_years
        from prospective_ages(45.5, 1900, basis := 'cohort') where {DRIFTING} and year = 1860""",
    )
    assert years_left == pytest.approx(cohort_ex(1860 - 45.5, 45.5), abs=0.02)
    # Under a pure drift, the same years left come r years of age later each year.
    assert age == pytest.approx(45.5 + DRIFT * 40, abs=0.02)


def test_cohort_prospective_median_age(db):
    sql = f"""select median_age, prospective_median_age
        from prospective_median_ages(1900, basis := 'cohort')
        where {DRIFTING} and year in (1900, 1910) order by year"""
    assert rows(db, sql) == [(55, 55), (55, pytest.approx(55 - 10 * DRIFT, abs=0.02))]


@pytest.mark.parametrize(
    ("year", "standard", "cause"),
    [(1950, 1900, "no life expectancy"), (1860, 1950, "standard year")],
)
def test_an_unfinished_cohort_gives_no_prospective_age(db, year, standard, cause):
    sql = f"""select prospective_age, reason
        from prospective_ages(30, {standard}, basis := 'cohort')
        where {DRIFTING} and year = {year}"""
    age, reason = row(db, sql)
    assert age is None
    assert cause in reason


def test_cohort_files_alone_give_prospective_ages(db):
    sql = f"""select prospective_age from prospective_ages(60, 1951, basis := 'cohort')
        where {FROM_FILES} and year = 1950"""
    assert value(db, sql) == pytest.approx(60, abs=0.001)


def test_cohorts_stay_longer_at_each_rate_than_periods_even_unfinished(db):
    """Ediev, Eq. A2.6."""
    found = rows(
        db,
        f"""select basis, duration, year, birth_year + age_reached from exposure_durations
        where {DRIFTING} and rate_to = 0.011
        and (birth_year = 1900 or (basis = 'period' and year = 1900)) order by basis""",
    )
    (_, cohort, year, reached), (_, period, *_) = found
    assert period == pytest.approx(np.log(1.1) / 0.1, rel=1e-3)
    assert cohort == pytest.approx(period / (1 - DRIFT), rel=1e-3)
    assert year == int(reached + 0.5)


def test_a_cohorts_mode_belongs_to_the_year_in_which_it_is_reached(db):
    year, mode, peak = row(
        db,
        f"select year, modal_age, peak_age from modal_age where {DRIFTING} and birth_year = 1860",
    )
    b, level = 0.1 * (1 - DRIFT), 3e-5 * np.exp(0.1 * DRIFT * 40)
    assert peak == pytest.approx(np.log(b / level) / b, abs=0.05)
    assert year == 1860 + round(mode)

import duckdb
import numpy as np
import pytest

from tests.support.made_up import DRIFT, gompertz
from tests.support.running import column, row, rows, value

RULES = ["same_years_left", "same_share_of_life", "same_dependency"]
KEY = "source, location, sex, year"
DRIFTING = "source = 'drifting' and sex = 'female'"


@pytest.fixture(scope="module")
def since_2000(db):
    with db.cursor() as connection:
        connection.execute("create temp table rules as from pension_ages(2000, 62.5, 18)")
        yield connection


def test_under_a_pure_shift_the_age_with_the_same_years_left_moves_by_the_shift(db):
    found = dict(rows(db, f"select year, same_years_left from pension_ages(1900) where {DRIFTING}"))
    assert len(found) == 131
    assert found == pytest.approx({year: 65 + DRIFT * (year - 1900) for year in found}, abs=5e-5)


def test_the_same_share_of_life_under_gompertz_law(db):
    def share(age, year):
        lx, ex = gompertz([age, 20], shift=DRIFT * (year - 1900))
        return lx[0] * ex[0] / (lx[1] * ex[1])

    sql = f"select same_share_of_life, year from pension_ages(1900) where {DRIFTING}"
    shares = [share(*each) for each in rows(db, sql)]
    assert shares == pytest.approx([share(65, 1900)] * 131, abs=3e-5)


def test_the_same_dependency_in_uniform_populations(db):
    """Up to 110 in the base year, and with 100 more people in the open group a year later."""
    found = row(
        db,
        """select same_dependency, dependency_ratio from pension_ages(2020)
        where source = 'rates' and location = 'CHL' and sex = 'female' and year = 2021""",
    )
    assert found == pytest.approx((20 + 91 / 2, 1))


def test_each_rule_gives_the_base_age_in_the_base_year(since_2000):
    for rule in RULES:
        sql = f"select distinct {rule} from rules where year = 2000 and {rule} is not null"
        assert column(since_2000, sql) == [62.5]


@pytest.mark.parametrize(
    ("view", "measure", "kept"),
    [
        ("life_tables", "ex_at_age(list(age), list(ex), same_years_left)", "remaining_years"),
        (
            "single_age_life_tables",
            "1 / (1 + 1 / poadr(list(age), list(nlx), same_share_of_life, 18))",
            "share_of_life",
        ),
        (
            "population",
            "poadr(list(age), list(population), same_dependency, 18)",
            "dependency_ratio",
        ),
    ],
    ids=RULES,
)
def test_each_rule_meets_its_definition(since_2000, view, measure, kept):
    compared, worst = row(
        since_2000,
        f"""select count(gap), max(abs(gap)) from (
            select {measure} - {kept} as gap from {view} join rules using ({KEY})
            where {"true" if view == "population" else "year_span = 1"}
            group by {KEY}, {", ".join(RULES)}, {kept}
        )""",
    )
    assert compared > 100
    assert worst < 1e-9


def test_between_periods_the_years_lived_are_linear_in_time(since_2000):
    """2000 lies three fifths of the way from the middle of 1995-2000 to that of the next."""
    japan = "source = 'periods' and location = 'JPN' and sex = 'male'"
    for year, weight in ((2000, 0.4), (2001, 0.6)):
        age, kept = row(
            since_2000,
            f"select same_share_of_life, share_of_life from rules where {japan} and year = {year}",
        )
        sql = f"""select poadr(list(age), list(lived), {age}, 18) from (
            select age, sum(nlx * if(year = 2000, {weight}, 1 - {weight})) as lived
            from single_age_life_tables where {japan} and year in (1995, 2000) group by age)"""
        assert value(since_2000, sql) == pytest.approx(kept / (1 - kept), abs=1e-9)


def test_it_has_the_rows_of_ageing_and_a_reason_for_just_the_nulls(since_2000):
    assert rows(since_2000, f"select {KEY} from rules order by all") == rows(
        since_2000, f"select {KEY} from ageing order by all"
    )
    total = " + ".join(RULES)
    sql = f"from rules where ({total} is null) != (reason is not null) or not isfinite({total})"
    assert rows(since_2000, sql) == []


@pytest.mark.parametrize(
    ("arguments", "year", "known", "said"),
    [
        ("1900", 1905, 2, "No population is loaded for this year."),
        ("1905", 1910, 2, "There is no usable population for the base year."),
        ("1800", 1910, 0, "no life table for the standard or base year. There is no usable pop"),
        ("1900, 18", 1910, 1, "Old age starts before working age does"),
        ("1900, 120", 1910, 0, "outside the life table. The age that is needed lies in the open"),
    ],
)
def test_a_rule_that_lacks_its_data_spares_the_others(db, arguments, year, known, said):
    *ages, reason = row(
        db,
        f"""select {", ".join(RULES)}, reason from pension_ages({arguments})
        where {DRIFTING} and year = {year}""",
    )
    assert [age is not None for age in ages] == [rule < known for rule in range(3)]
    assert said in reason


@pytest.mark.parametrize("basis", ["period", "cohort"])
def test_annuities_have_the_rows_of_prospective_ages_and_a_reason_for_just_the_nulls(db, basis):
    found = f"annuities(65, 0.02, basis := '{basis}')"
    expected = f"prospective_ages(65, 2000, basis := '{basis}')"
    keys = f"select {KEY} from {{}} order by all"
    assert rows(db, keys.format(found)) == rows(db, keys.format(expected))
    has_value = "coalesce(annuity_due between 1 and 99, false)"
    assert rows(db, f"from {found} where {has_value} = (reason is not null)") == []


def annuity(db, arguments, where):
    return row(db, f"select annuity_due, reason from annuities({arguments}) where {where}")


@pytest.mark.parametrize(("age", "interest"), [(65, 0.03), (0, 0), (110, 0.05), (70, -0.01)])
def test_an_annuity_under_a_constant_rate_is_a_geometric_series(db, age, interest):
    """A tenth of those born outlive the table, so the open age group matters."""
    where = "source = 'shifted' and location = 'SWE' and sex = 'female' and year = 2007"
    expected = 1 / (1 - np.exp(-0.02) / (1 + interest))
    assert annuity(db, f"{age}, {interest}", where) == (pytest.approx(expected, rel=2e-4), None)


@pytest.mark.parametrize("age", [65, 66.25])
def test_an_annuity_under_gompertz_law_by_period_and_by_cohort(db, age):
    years, where = np.arange(45), f"{DRIFTING} and year = 1900"
    lx = gompertz(age + years)[0]
    expected = (lx / lx[0] / 1.02**years).sum()
    assert annuity(db, f"{age}, 0.02", where)[0] == pytest.approx(expected, abs=0.002)

    sql = f"""select qx from cohort_life_tables where {DRIFTING}
        and birth_year = {1900 - int(age)} and age >= {int(age)} order by age"""
    lx = np.cumprod([1, *(1 - np.array(column(db, sql)))])
    lx = lx[:-1] + age % 1 * np.diff(lx)
    by_cohort = annuity(db, f"{age}, 0.02, basis := 'cohort'", where)[0]
    assert by_cohort == pytest.approx((lx / lx[0] / 1.02 ** np.arange(len(lx))).sum(), abs=1e-6)
    assert by_cohort > expected + 0.3


def test_without_interest_an_annuity_is_half_a_year_more_than_life_expectancy(db):
    """That holds where ax is a half, which the made-up tables by age group contradict."""
    for basis in ("period", "cohort"):
        compared, worst = row(
            db,
            f"""select count(annuity_due + remaining_years),
                max(abs(annuity_due - remaining_years - 0.5))
            from annuities(60, 0, basis := '{basis}')
            join prospective_ages(60, 2000, basis := '{basis}') using ({KEY})
            where source in ('drifting', 'later', 'cohorts', 'own')""",
        )
        assert compared > 50
        assert worst < 0.01


@pytest.mark.parametrize(
    ("arguments", "where", "said"),
    [
        ("111, 0", f"{DRIFTING} and year = 1900", "outside the life table"),
        ("40, 0", "source = 'own' and location = 'from 50'", "outside the life table"),
        ("65, 0", "source = 'shifted' and location = 'CHL' and year = 2000", "open age group"),
        ("65, 0, 'cohort'", f"{DRIFTING} and year = 1980", "until it dies out"),
        ("65, -0.03", "source = 'shifted' and sex = 'male' and year = 2007", "has no end"),
        ("65, 0", "source = 'single_years' and sex = 'female' and year = 1999", "are missing"),
    ],
)
def test_an_annuity_that_cannot_be_valued_has_a_reason(db, arguments, where, said):
    found, reason = annuity(db, arguments, where)
    assert found is None
    assert said in reason


@pytest.mark.parametrize(
    ("arguments", "said"),
    [("65, 2", "0.02 for 2%"), ("65, null", "0.02 for 2%"), ("65, 0, 'Cohort'", "'cohort'")],
)
def test_an_interest_in_per_cent_and_an_unknown_basis_are_errors(db, arguments, said):
    with pytest.raises(duckdb.Error, match=said):
        rows(db, f"select count(*) from annuities({arguments})")

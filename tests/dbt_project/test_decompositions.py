import duckdb
import numpy as np
import pytest

from tests.support.made_up import ABRIDGED_AGES
from tests.support.running import column, row, rows, value

EX = """select ex from life_tables
    where source = ? and location = ? and sex = ? and year = ? and age = ?"""
SWEDES = "'single_years', 'female', 'SWE', {}, 'SWE', {}"
JAPANESE = "'periods', 'female', 'JPN', {}, 'JPN', {}"


def test_arriagas_own_formula_in_both_directions(db):
    def one_way(first, second):
        """A direct effect, and an indirect one with its interaction."""
        (l1, lived1, _), (l2, lived2, t2) = (
            np.array(rows(db, f"{table} and year = {year} order by age")).T
            for year in (first, second)
        )
        indirect = np.append(t2[1:] * (l1[:-1] / l2[:-1] - l1[1:] / l2[1:]), 0)
        return (l1 * (lived2 / l2 - lived1 / l1) + indirect) / l1[0]

    table = "select lx, nlx, tx from life_tables where source = 'single_years' and location = 'SWE'"
    found = column(db, f"select contribution from ex_decomposition({SWEDES.format(2000, 2002)})")
    assert found == pytest.approx((one_way(2000, 2002) - one_way(2002, 2000)) / 2, abs=1e-12)


@pytest.mark.parametrize("at_age", [0, 65, 100])
def test_single_ages_and_groups_of_another_source_and_sex_meet_in_the_groups(db, at_age):
    found = rows(
        db,
        f"""select age, contribution, from_mx, to_mx from ex_decomposition(
            'single_years', 'female', 'SWE', 2000, 'JPN', 2010,
            at_age := {at_age}, to_source := 'periods', to_sex := 'male')""",
    )
    ages, parts, from_mx, to_mx = map(list, zip(*found, strict=True))
    assert ages == [age for age in ABRIDGED_AGES if age >= at_age]
    first = value(db, EX, "single_years", "SWE", "female", 2000, at_age)
    assert sum(parts) == pytest.approx(
        value(db, EX, "periods", "JPN", "male", 2010, at_age) - first
    )
    rates = """select sum(dx) / sum(nlx) from life_tables
        where (source, location, sex, year) = (?, ?, ?, ?) and age >= ?
        group by if(age < 5, least(age, 1), least(age // 5 * 5, 100)) order by min(age)"""
    assert from_mx == pytest.approx(
        column(db, rates, "single_years", "SWE", "female", 2000, at_age)
    )
    assert to_mx == pytest.approx(column(db, rates, "periods", "JPN", "male", 2010, at_age))


def test_a_year_within_a_period_gets_its_table_and_says_so(db):
    sql = "select list(contribution), max(to_year), max(reason) from ex_decomposition({})"
    parts, year, reason = row(db, sql.format(JAPANESE.format(1990, 2013)))
    assert (parts, year, None) == row(db, sql.format(JAPANESE.format(1990, 2010)))
    assert reason == "2013 is read from the life table of the 5 years from 2010."


def test_a_scenario_has_its_bases_past(db):
    sql = (
        "select sum(contribution) from ex_decomposition('faster', 'male', 'JPN', 1990, 'JPN', 2030)"
    )
    before = value(db, EX, "periods", "JPN", "male", 1990, 0)
    assert value(db, sql) == pytest.approx(value(db, EX, "faster", "JPN", "male", 2030, 0) - before)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (SWEDES.format(2000, 2050), "for 2050. The nearest is that of 2002."),
        (SWEDES.format(1999, 2001), "rates are missing, so there is no life table. The nearest"),
        (SWEDES.format(2000, 2001).replace("female", "male"), "no life table of SWE, male"),
        (JAPANESE.format(1990, 2010) + ", at_age := 67", "The nearest at_age is 65."),
        ("'own', 'female', 'from 50', 2000, 'mx', 2000", "The nearest at_age is 50."),
    ],
)
def test_a_missing_table_or_age_gives_one_row_with_its_reason(db, arguments, said):
    *numbers, reason = row(
        db, f"select age, contribution, reason from ex_decomposition({arguments})"
    )
    assert numbers == [None, None]
    assert said in reason


@pytest.mark.parametrize(
    ("right", "typed", "said"),
    [
        ("periods", "perods", "no source 'perods'. Did you mean periods?"),
        ("female", "women", "no sex 'women'. Choose from female"),
        ("JPN", "japan", r"Did you mean JPN \(Japan\)"),
        ("JPN", "NOR", "no location 'NOR' in periods.*That code is in shifted, single_years"),
    ],
)
def test_an_unknown_name_is_an_error_that_names_the_nearest(db, right, typed, said):
    arguments = JAPANESE.format(1990, 2010).replace(right, typed, 1)
    with pytest.raises(duckdb.Error, match=said):
        rows(db, f"select count(*) from ex_decomposition({arguments})")


def test_the_two_parts_of_poadr_in_a_uniform_population(db):
    """With as many people at each age up to 110, the ratio depends on the threshold alone."""
    sweden = "source = 'single_years' and location = 'SWE' and sex = 'female'"
    sql = f"""select old_age_threshold from ageing
        where {sweden} and year in (2000, 2001) order by year"""
    before, after = ((110 - age) / (age - 20) for age in column(db, sql))
    found = row(
        db,
        f"""select poadr_change, due_to_mortality, due_to_age_structure, reason
        from ageing_decomposition(2000, 2001) where {sweden}""",
    )
    assert found == pytest.approx((after - before, after - before, 0, None))


def test_the_two_parts_of_poadr_against_the_udf(db):
    ratios = """with people as (
            select year, list(age) as ages, list(population) as counts from population
            where source = 'faster' and sex = 'male' and year in (1995, 2030) group by year
        )
        select poadr(ages, counts, old_age_threshold, 15)
        from people, prospective_ageing(10) as mortality
        where source = 'faster' and sex = 'male' and mortality.year in (1995, 2030)
        order by people.year, mortality.year"""
    first, new_mortality, new_people, last = column(db, ratios)
    change, mortality, structure = row(
        db,
        """select poadr_change, due_to_mortality, due_to_age_structure
        from ageing_decomposition(1995, 2030, remaining_years := 10, working_age := 15)
        where source = 'faster' and sex = 'male'""",
    )
    assert mortality == pytest.approx((new_mortality - first + last - new_people) / 2)
    assert (change, mortality + structure) == pytest.approx((last - first, last - first))
    assert abs(structure) > 0.001


def test_every_series_has_a_row_and_every_null_a_reason(db):
    found = rows(
        db,
        """select source, location, sex, due_to_mortality is null, reason
        from ageing_decomposition(2001, 2003)""",
    )
    assert [each[:3] for each in found] == rows(
        db, "select distinct source, location, sex from ageing order by all"
    )
    assert all(is_null == (reason is not None) for *_, is_null, reason in found)
    reasons = {each[:3]: each[-1] for each in found}
    assert reasons["single_years", "SWE", "female"] == (
        "2003: No life table is loaded for this year. "
        "The nearest year with a life table and a population is 2001."
    )

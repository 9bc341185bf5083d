"""Sections 5 and 7 of Sanderson and Scherbov (2007), on WPP 2019."""

import re

import pytest

from tests.support.installing import CHECKOUT
from tests.support.running import row, rows


@pytest.mark.parametrize(("source", "gain"), [("faster", 0.2), ("slower", 0.1)])
def test_each_years_e0_meets_its_target(world, source, gain):
    """The standard is the table of 1995-2000, which stands for 1998."""
    sql = """select count(*), max(abs(own.e0 - standard.e0 - ? * (own.year - 1998)))
        from life_table_ageing as own
        join life_table_ageing as standard using (source, location, sex)
        where source = ? and standard.year = 1995 and own.year >= 2000"""
    assert row(world, sql, gain, source) == (3 * 3 * 101, pytest.approx(0, abs=0.001))


def test_the_bases_own_mortality_gives_back_its_population(world):
    sql = """select count(*), max(abs(own.population - base.population) - 0.001 * base.population)
        from population as own join population as base using (location, sex, year, age)
        where own.source = 'same' and base.source = 'wpp2019' and year > 2020 and age < 100
            and sex != 'both'"""
    count, excess = row(world, sql)
    assert count == 4 * 2 * 80 * 100
    assert excess <= 0


def test_period_and_cohort_prospective_median_ages_stay_close(world):
    sql = """select prospective_median_age from prospective_median_ages(2000, basis := ?)
        where source = 'faster' and location = 'USA' and sex = 'both' and year = 2050"""
    [(period,)], [(cohort,)] = (rows(world, sql, basis) for basis in ("period", "cohort"))
    assert abs(period - cohort) < 2


@pytest.mark.parametrize("location", ["DEU", "JPN", "USA"])
def test_longer_lives_raise_the_oadr_and_lower_the_poadr(world, location):
    sql = """select oadr, ageing.poadr, since.poadr
        from ageing join prospective_ageing_since(2000) as since using (source, location, sex, year)
        where source = ? and location = ? and sex = 'both' and year = 2050"""
    faster, slower = (row(world, sql, source, location) for source in ("faster", "slower"))
    assert faster[0] > slower[0]
    assert faster[1] < slower[1]
    assert faster[2] < slower[2]


def test_the_docs_worked_example_is_what_its_query_gives(world):
    page = (CHECKOUT / "docs" / "guides" / "scenarios.md").read_text(encoding="utf-8")
    found = rows(world, re.findall(r'yearsleft query "(.*?)"', page, re.DOTALL)[-1])
    assert [
        (place, str(year), f"{t:.1f}", f"{p:.3f}", f"{o:.3f}") for place, year, t, p, o in found
    ] == (re.findall(r"\| (\w+) \| (\d+) \| (\S+) \S+ \| (\S+) \S+ \| (\S+) \S+ \|", page))

"""The checks on real tables, nearly all of which are sound."""

import pytest

from tests.support.running import column, row, rows, value

WARNED = """select distinct location, sex, year, birth_year from data_issues
    where source = ? and severity = 'warning'
        and view_name in ('life_tables', 'cohort_life_tables', 'population')
        and issue not in ('missing_rates', 'missing_population', 'odd_ax')"""


@pytest.mark.parametrize("source", ["hmd", "wpp2019"])
def test_under_one_table_in_a_hundred_is_warned_of(world, source):
    """Cohorts and populations count among the warned, though not among the tables."""
    tables = value(world, "select count(*) from life_table_ageing where source = ?", source)
    assert 0 < len(rows(world, WARNED, source)) < tables / 100


def test_none_is_withheld(world):
    assert rows(world, "from marts.withheld_tables where is_impossible") == []


def test_spains_cohorts_around_1850_zigzag(world):
    sql = """select distinct birth_year from data_issues
        where source = 'hmd' and location = 'ESP' and birth_year between 1845 and 1855
            and issue = 'implausible_jump' and reason like '%round numbers%' order by 1"""
    assert column(world, sql) == [1849, 1850, 1851]


def test_every_capped_prospective_median_age_has_its_reason(world):
    capped, at_one = row(
        world,
        """select count(issue), count(issue) filter (prospective_median_age = 1) from ageing
        left join (from data_issues where issue = 'capped_at_standard')
            using (source, location, sex, year)
        where source = 'wpp2019'""",
    )
    sql = "select count(*) from ageing where source = 'wpp2019' and prospective_median_age = 1"
    assert capped >= at_one == value(world, sql) == 654


def test_e0_with_a_first_group_of_0_to_4(world):
    compared, within, worst = row(
        world,
        """select count(*), avg((abs(e0 - printed_ex) <= 0.25)::integer), max(abs(e0 - printed_ex))
        from life_table_ageing join wpp using (sex, year)
        where source = 'from_0_4' and location = un_code::varchar and age = 0""",
    )
    print(compared, within, worst)
    assert compared == 18_360
    assert within >= 0.99

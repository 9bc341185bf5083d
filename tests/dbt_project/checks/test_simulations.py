"""How often the checks and the intervals are right. `pytest -s` prints the figures."""

import pytest

from tests.dbt_project.checks.simulations import AREA
from tests.support.running import row, rows

# Only a warning about the table counts, and not one that names a symptom in `ageing`.
DAMAGED = """
with warned as (
    select distinct source, location, true as is_warned from data_issues
    where severity = 'warning' and view_name in ('life_tables', 'population')
),
tables as (
    select *, string_split(location, '/') as name, old_age_threshold as threshold
    from ageing left join warned using (source, location) where source = 'damaged'
)
select own.name[1] as measure, own.e0 is null as is_withheld, own.is_warned is not null as is_caught
from tables as own join tables as sound on own.name[:3] = sound.name
where len(own.name) > 3 and sound.is_warned is null and (
    own.e0 is null
    or abs(own.e0 - sound.e0) > greatest(0.5, 4 * sound.e0_se)
    or abs(own.threshold - sound.threshold) > greatest(0.5, 4 * sound.old_age_threshold_se)
)
"""


def test_damage_that_matters_is_caught(gate):
    sql = f"""select measure, count(*), avg(is_caught::integer),
        avg(is_caught::integer) filter (not is_withheld)
        from ({DAMAGED}) group by rollup (measure) order by measure nulls first"""
    (_, cases, caught, of_published), *by_measure = found = rows(gate, sql)
    print(*found, sep="\n")
    assert cases > 500
    assert min(caught, of_published) >= 0.95
    assert len(by_measure) == 5
    assert all(share >= 0.95 for _, _, share, _ in by_measure)


def test_the_tables_were_sound_before_the_damage(gate):
    sql = """select count(*) from data_issues where source = 'damaged' and severity = 'warning'
        and view_name in ('life_tables', 'population') and len(string_split(location, '/')) = 3"""
    assert row(gate, sql) == (0,)


@pytest.mark.parametrize("source", ["small counts", "small rates"])
def test_chance_in_a_small_area_is_no_fault(gate, source):
    sql = """select count(*), count(e0), count(issue) / count(*) from ageing
        left join (
            select source, location, year, min(issue) as issue from data_issues
            where issue in ('implausible_jump', 'implausible_open_group', 'repeated_value')
            group by all
        ) using (source, location, year)
        where source = ?"""
    tables, published, alarms = row(gate, sql, source)
    print(source, tables, published, alarms)
    assert tables == 540
    assert published > 0.99 * tables
    assert alarms < 0.02


@pytest.mark.parametrize("grouping", ["single", "abridged"])
def test_the_95_per_cent_limits_hold_the_truth_that_often(gate, grouping):
    sql = """select count(*), avg((? between lower_95 and upper_95)::integer),
            avg((abs(old_age_threshold - ?) <= 1.96 * old_age_threshold_se)::integer),
            count(*) filter (se = e0_se and old_age_threshold_se > 0)
        from ageing join life_expectancy_intervals using (source, location, sex, year)
        where source = 'draws' and age = 0 and starts_with(location, ?)"""
    draws, *held, complete = row(gate, sql, AREA.table([0, 1]).ex[0], AREA.threshold, grouping)
    print(grouping, draws, held)
    assert draws == complete == 600
    assert all(0.92 <= share <= 0.97 for share in held)

"""The error of graduation: HMD's tables and populations since 1950, grouped and split again.

`pytest -s` prints the figures that docs/background/accuracy.md gives.
"""

import pytest

from tests.support.running import row, value

KEY = "location, sex, year"
ERRORS = f"""
with tables as (
    select
        {KEY}, list(age order by age) as ages, list(lx order by age) as lx,
        list(ex order by age) as ex,
        [age for age in ages if age <= $open_age and (age = 1 or age % 5 = 0)] as kept
    from life_tables where source = 'hmd' and year >= 1950 group by {KEY}
),
graduated as materialized (
    select *, graduate_life_table(kept, [lx[x + 1] for x in kept], [ex[x + 1] for x in kept])
        as split
    from tables
),
steps as (
    select
        estimate_shift_compression(
            base.ages, base.split.lx, base.split.ex, own.ages, own.split.lx, own.split.ex, 65
        ) as estimate,
        ratio_changes(
            base.ages, base.split.lx, base.split.ex, own.ages, own.split.lx, own.split.ex, 65, 20
        ) as changes,
        exact.*
    from shift_compression as exact
    join graduated as own using ({KEY})
    join graduated as base
        on (base.location, base.sex, base.year) = (exact.location, exact.sex, exact.base_year)
    where exact.source = 'hmd'
),
errors as (
    select unnest([abs(split.ex[i] - ex[i]) for i in range(1, 92)]) as ex from graduated
    union all by name
    select unnest([
        abs((1 - split.lx[i + 1] / split.lx[i]) / nullif(1 - lx[i + 1] / lx[i], 0) - 1)
        for i in range(31, 101)
    ]) as qx from graduated
    union all by name
    select
        abs(estimate.shift - shift) as shift, abs(estimate.k - k) as k,
        abs(changes.threshold - threshold) as threshold,
        abs(changes.oadr_change - oadr_change) as oadr_change,
        abs(changes.poadr_change - poadr_change) as poadr_change
    from steps
)
select quantile_cont(columns(*), [0.5, 0.95]) from errors
"""
# Well below a year's usual change: 0.2 years of shift, 0.003 in k, and 0.001 in poadr.
MEDIAN_AT_MOST = {
    "ex": 0.01,
    "qx": 0.05,
    "shift": 0.05,
    "k": 0.002,
    "threshold": 0.005,
    "oadr_change": 1e-9,
    "poadr_change": 1e-4,
}


@pytest.mark.parametrize("open_age", [100, 85])
def test_abridged_life_tables(world, open_age):
    [errors] = world.execute(ERRORS, {"open_age": open_age}).fetchall()
    for (name, bound), (median, high) in zip(MEDIAN_AT_MOST.items(), errors, strict=True):
        print(f"{open_age}+ {name}: median {median:.2g}, 95% under {high:.2g}")
        assert median < bound


def test_populations_in_five_year_groups_beat_an_even_split(world):
    graduated, even = row(
        world,
        f"""with people as (
            select list(population order by age) as given from population
            where source = 'hmd' and year >= 1950 and age <= 100 group by {KEY}
        ),
        grouped as (
            select given, [list_sum(given[x + 1:x + 5]) for x in range(0, 101, 5)] as totals,
                graduate_population(range(0, 101, 5), totals).population as split
            from people
        )
        select quantile_cont(columns(*), [0.5, 0.95]) from (
            select
                list_sum([abs(split[x + 1] - given[x + 1]) for x in range(100)]) / list_sum(given),
                list_sum([abs(totals[x // 5 + 1] / 5 - given[x + 1]) for x in range(100)])
                / list_sum(given)
            from grouped
        )""",
    )
    print(f"Error over the total, median and 95%: {graduated}; split evenly {even}")
    assert graduated[0] < 0.03
    assert graduated[0] < even[0] and graduated[1] < even[1]


def test_wpps_risks_of_death_rise_wherever_its_groups_do(world):
    """Between two groups that both lie on a rising stretch, no single age dips."""
    compared, dips = row(
        world,
        f"""with groups as (
            select {KEY}, age as first_age,
                lag(qx) over ages < qx and qx < lead(qx) over ages as is_rising
            from life_tables where source = 'wpp2019' and age between 5 and 95
            window ages as (partition by {KEY} order by age)
        ),
        singles as (
            select qx, lead(qx) over ages as next_qx,
                is_rising and lead(is_rising) over ages as must_rise
            from single_age_life_tables
            left join groups using ({KEY})
            where source = 'wpp2019' and age // 5 * 5 = first_age
            window ages as (partition by {KEY} order by age)
        )
        select count(*), count_if(next_qx < qx - 1e-14) from singles where must_rise""",
    )
    assert compared > 1_000_000
    assert dips == 0


def test_wpps_e0_is_kept_but_where_it_is_flagged(world):
    sql = f"""select max(abs(given.ex - single.ex))
        from life_tables as given join single_age_life_tables as single using (source, {KEY}, age)
        anti join (from data_issues where issue = 'graduated_ex_differs') using (source, {KEY})
        where source = 'wpp2019' and age = 0"""
    assert value(world, sql) <= 0.001

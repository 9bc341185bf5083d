with periods as (
    select * from {{ ref('table_curves') }}
    where year_span > 1
),

runs as (
    select
        run_id,
        source,
        location,
        sex,
        any_value(ages) as ages,
        list(mid_year order by year) as mid_years,
        list(ex order by year) as ex_by_period,
        range(min(year), max(until_year) + 1) as years
    from periods
    group by run_id, source, location, sex
),

by_age as (
    select
        *,
        unnest(range(1, len(ages) + 1)) as age_group
    from runs
),

splined as (
    select
        run_id,
        age_group,
        -- A lone period has no trend, and stands for each of its years.
        if(
            len(mid_years) = 1,
            list_transform(years, lambda each_year: ex_by_period[1][age_group]),
            monotone_spline(
                mid_years, list_transform(ex_by_period, lambda ex: ex[age_group]), years
            )
        ) as ex_by_year,
        years
    from by_age
),

by_age_and_year as (
    select
        run_id,
        age_group,
        unnest(years)::integer as year,
        unnest(ex_by_year) as ex
    from splined
),

by_year as (
    select
        run_id,
        year,
        list(ex order by age_group) as ex,
        -- Beyond a run's end, the straight line can cross zero at the oldest ages.
        coalesce(min(age_group) filter (where ex <= 0) - 1, count(*)) as sound_groups
    from by_age_and_year
    group by run_id, year
),

curves as (
    select
        runs.source,
        runs.location,
        runs.sex,
        by_year.year,
        runs.ages[:by_year.sound_groups] as ages,
        by_year.ex[:by_year.sound_groups] as ex
    from by_year
    inner join runs using (run_id)
)

select
    *,
    unnest(ex_curve(ages, ex))  -- noqa: AL03
from curves
order by source, location, sex, year

with runs as (
    select
        source,
        location,
        sex,
        any_value(ages) as ages,
        list(mid_year order by year) as mid_years,
        list(ex order by year) as ex_by_period,
        list_sort(flatten(list(calendar_years))) as years
    from {{ ref('multi_year_ex_curves') }}
    group by source, location, sex, run_start
),

by_age as (
    select
        *,
        unnest(range(1, len(ages) + 1)) as age_group
    from runs
    where len(years) > 0
),

splined as (
    select
        source,
        location,
        sex,
        age_group,
        ages[age_group] as age,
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
        * exclude (years, ex_by_year),
        unnest(years)::integer as year,
        unnest(ex_by_year) as ex
    from splined
),

by_year as (
    select
        source,
        location,
        sex,
        year,
        list(age_group) as age_groups,
        list(age) as ages,
        list(ex) as ex,
        -- Beyond a run's end, the straight line can cross zero at the oldest ages.
        coalesce(min(age_group) filter (where ex <= 0) - 1, count(*)) as sound_groups
    from by_age_and_year
    group by source, location, sex, year
),

sorted as (
    select * replace ({{ in_order_of('age_groups', ['ages', 'ex']) }}) from by_year
),

curves as (
    select
        * exclude (age_groups, ages, ex, sound_groups),
        list_resize(ages, sound_groups) as ages,
        list_resize(ex, sound_groups) as ex
    from sorted
)

select
    *,
    unnest(stored_ex_curve(ages, ex))  -- noqa: AL03
from curves
order by source, location, sex, year

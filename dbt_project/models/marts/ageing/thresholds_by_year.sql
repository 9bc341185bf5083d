{{ config(materialized='table_macro', meta={'parameters': ['years_left']}) }}

-- A multi-year table's threshold belongs to its middle year, and is splined to the other years
-- (Založnik 2018). macros/indicators/curves.sql has both splines, and names their twins.
{% set threshold = 'marts.age_on_curve(ages, ex, slopes, years_left)' %}

with by_table as (
    select
        source,
        location,
        sex,
        year,
        mid_year,
        run_start,
        calendar_years,
        {{ threshold }} as threshold
    from {{ ref('multi_year_ex_curves') }}
),

-- The spline never bridges a period that has no threshold.
periods as (
    select
        *,
        sum((threshold is null)::integer) over earlier as gaps_before,
        (lead(threshold) over earlier - threshold)
        / (lead(mid_year) over earlier - mid_year) as secant
    from by_table
    window earlier as (partition by source, location, sex, run_start order by year)
),

runs as (
    select
        source,
        location,
        sex,
        list(mid_year order by year) as mid_years,
        list(threshold order by year) as thresholds,
        marts.monotone_slopes(list(secant order by year)[:-2]) as slopes,
        flatten(list(calendar_years)) as years
    from periods
    where threshold is not null
    group by source, location, sex, run_start, gaps_before
),

run_years as (
    select
        *,
        unnest(years)::integer as year
    from runs
)

select
    source,
    location,
    sex,
    year,
    marts.spline_at(mid_years, thresholds, slopes, year) as old_age_threshold
from run_years

union all

select
    source,
    location,
    sex,
    year,
    {{ threshold }} as old_age_threshold
from {{ ref('period_life_tables') }}
where is_published and year_span = 1

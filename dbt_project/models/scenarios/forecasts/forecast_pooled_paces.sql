{{ config(materialized='table') }}

-- A place that has only both sexes together also borrows from those that have women and men.
with lent as (
    select
        source,
        pace,
        unnest(list_distinct([sex, 'both'])) as sex
    from {{ ref('forecast_paces') }}
),

by_age as (
    select
        source,
        sex,
        unnest(pace) as pace,
        generate_subscripts(pace, 1) as age_group
    from lent
),

-- Unlike a mean, the median passes over wars, and does not depend on the order of the rows.
medians as (
    select
        source,
        sex,
        age_group,
        median(pace) as pace
    from by_age
    group by all
)

select
    source,
    sex,
    list(pace order by age_group) as pooled_pace
from medians
group by all

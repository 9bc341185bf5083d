{{ config(materialized='table') }}

with by_age as (
    select
        source,
        sex,
        unnest(pace) as pace,
        generate_subscripts(pace, 1) as age_group
    from {{ ref('forecast_paces') }}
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

{{ config(materialized='table') }}

with coverage as (
    select
        source,
        location,
        year,
        last_year as until_year
    from {{ ref('life_table_summaries') }}
    union all
    select
        source,
        location,
        year,
        year as until_year
    from {{ ref('age_structures') }}
    union all
    select
        source,
        location,
        birth_year + ages[1] as year,
        birth_year + ages[-1] as until_year
    from {{ ref('stg_cohorts') }}
    anti join {{ ref('life_table_summaries') }} using (source, location)
),

places as (
    select * from {{ ref('stg_places') }}
    union all by name
    select distinct
        series.source,
        series.base,
        series.start_year,
        loaded.* exclude (source)
    from {{ ref('stg_places') }} as loaded
    inner join {{ ref('scenario_series') }} as series
        on loaded.source = series.base and loaded.location = series.location
)

select
    places.*,
    min(coverage.year) as first_year,
    max(coverage.until_year) as last_year
from places
inner join coverage using (source, location)
group by all
order by places.source, places.location

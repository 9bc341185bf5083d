with coverage as (
    select
        source,
        location,
        year,
        until_year
    from {{ ref('life_table_index') }}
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
    anti join {{ ref('life_table_index') }} using (source, location)
)

select
    places.*,
    min(coverage.year) as first_year,
    max(coverage.until_year) as last_year
from {{ ref('stg_places') }} as places
inner join coverage using (source, location)
group by all
order by places.source, places.location

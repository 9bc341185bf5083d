{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'standard_year', 'standard_location := NULL', "basis := 'period'",
        'standard_source := NULL'
    ]}
) }}

with people as (
    select
        years.*,
        structures.median_age as age,
        case
            when structures.median_age is null
                then coalesce(years.population_issue, 'open_age_group')
        end as age_issue
    from {{ ref('covered_years') }} as years
    left join {{ ref('age_structures') }} as structures using (source, location, sex, year)
),

matches as (
    {{ ages_in_standard('people') }}
)

select
    source,
    location,
    location_name,
    sex,
    year,
    age as median_age,
    years_left as remaining_years,
    age_in_standard as prospective_median_age,
    source_of_standard,
    is_projection,
    is_interpolated,
    reason,
    is_capped
from matches

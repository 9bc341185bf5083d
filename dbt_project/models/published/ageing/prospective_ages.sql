{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'at_age', 'standard_year', 'standard_location := NULL', "basis := 'period'",
        'standard_source := NULL'
    ]}
) }}

with years as (
    {{ years_of_basis() }}
),

people as (
    select
        *,
        at_age::double as age,
        null as age_issue
    from years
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
    age,
    years_left as remaining_years,
    age_in_standard as prospective_age,
    source_of_standard,
    is_projection,
    is_interpolated,
    reason,
    is_capped
from matches

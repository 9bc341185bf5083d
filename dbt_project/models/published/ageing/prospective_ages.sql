{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'at_age', 'standard_year', 'standard_location := NULL', "basis := 'period'",
        'standard_source := NULL'
    ]}
) }}

with years as (
    select * from {{ ref('covered_years') }}
    union all by name
    -- Cohort files can be loaded without any period data.
    select
        source,
        location,
        places.location_name,
        curves.sex,
        curves.year,
        curves.is_projection,
        false as is_interpolated
    from {{ ref('cohort_ex_curves') }} as curves
    anti join {{ ref('life_table_summaries') }} using (source, location, sex)
    anti join {{ ref('covered_years') }} using (source, location, sex, year)
    inner join {{ ref('places') }} as places using (source, location)
    where basis = 'cohort'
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

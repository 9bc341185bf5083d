{{ config(
    materialized='table_macro',
    meta={'parameters': ['base_year', 'base_age := {old_age}', 'working_age := {working_age}']}
) }}

with thresholds as (
    {{ thresholds_since() }}
),

measures as (
    {{ measures_above('thresholds') }}
)

select
    source,
    location,
    location_name,
    sex,
    year,
    years_left as remaining_years,
    old_age_threshold,
    poadr,
    prospective_share_old,
    is_projection,
    is_interpolated,
    reason
from measures

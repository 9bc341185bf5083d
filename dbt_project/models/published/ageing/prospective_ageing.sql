{{ config(
    materialized='table_macro',
    meta={'parameters': ['remaining_years := {remaining_years}', 'working_age := {working_age}']}
) }}

with thresholds as (
    select
        years.*,
        found.old_age_threshold,
        case when found.old_age_threshold is null then 'no_threshold' end as threshold_issue
    from {{ ref('covered_years') }} as years
    left join {{ ref('thresholds_by_year') }}(remaining_years) as found
        using (source, location, sex, year)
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
    old_age_threshold,
    poadr,
    prospective_share_old,
    is_projection,
    is_interpolated,
    reason
from measures

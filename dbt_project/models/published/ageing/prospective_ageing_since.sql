{{ config(
    materialized='table_macro',
    meta={'parameters': ['base_year', 'base_age := {old_age}', 'working_age := {working_age}']}
) }}

with base_curves as (
    select
        *,
        marts.piece_of(ages, base_age) as piece
    from {{ ref('ex_curves') }}('period')
    where year = base_year
),

base as (
    select
        source,
        location,
        sex,
        true as has_table,
        marts.ex_on_curve(ages, ex, slopes, piece, base_age) as years_left
    from base_curves
),

thresholds as (
    select
        years.*,
        base.years_left,
        marts.age_on_curve(curves.ages, curves.ex, curves.slopes, base.years_left)
            as old_age_threshold,
        case
            when base.has_table is null then 'no_standard'
            when base.years_left is null then 'outside_table'
        end as threshold_issue
    from {{ ref('covered_years') }} as years
    left join base using (source, location, sex)
    left join {{ ref('ex_curves') }}('period') as curves using (source, location, sex, year)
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

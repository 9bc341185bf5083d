{{ config(materialized='view') }}

{% set ranges = var('exposure_ranges') %}

with by_range as (
    select
        * exclude (r2, durations),
        unnest({{ ranges | map('first') | list }}::double[]) as rate_from,
        unnest({{ ranges | map('last') | list }}::double[]) as rate_to,
        unnest(struct_extract(durations, 'age_reached')) as age_reached,
        unnest(struct_extract(durations, 'duration')) as duration,
        unnest(struct_extract(durations, 'r2')) as r2,
        unnest(struct_extract(durations, 'last_fitted_age')) as last_fitted_age
    from {{ ref('mode_and_duration_fits') }}
)

select
    *,
    case
        when duration is not null then null
        when last_fitted_age is null then 'rate_not_reached'
        when {{ is_too_old_to_fit('last_fitted_age') }} then 'fit_past_100'
        when r2 is null then 'unobserved_ages'
        else 'poor_fit'
    end as issue
from by_range
-- A cohort's row belongs to the year in which it reached the rate.
where basis = 'period' or age_reached is not null

{{ config(materialized='view') }}

{% set place = 'source, location' %}

with mortality as (
    select
        {{ place }},
        schedule_ids,
        issue is null and chosen.calendar_years is not null as is_used,
        chosen.calendar_years is not null or is_impossible as is_accounted_for
    from {{ ref('int_mortality_candidates') }}
    left join {{ ref('int_mortality_choice') }} as chosen
        using ({{ place }}, sex, year, schedule_id, origin)
),

claims as (
    select
        * exclude (schedule_ids),
        unnest(schedule_ids) as schedule_id
    from mortality
    where is_accounted_for
    union all by name
    select
        {{ place }},
        schedule_id,
        true as is_used
    from {{ ref('int_population_choice') }}
    union all by name
    select
        {{ place }},
        schedule_id,
        is_chosen as is_used
    from {{ ref('int_cohort_verdicts') }}
    where is_chosen or issue is not null
)

select
    {{ place }},
    schedule_id,
    bool_or(is_used) as is_used
from claims
group by all

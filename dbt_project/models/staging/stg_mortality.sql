{{ config(materialized='view') }}

with of_one_schedule as (
    select
        source,
        location,
        sex,
        year,
        year_span,
        mid_year,
        last_year,
        last_estimate_year,
        schedule_id,
        file_id,
        is_outdated,
        measure as method,
        is_single_age,
        ages,
        amounts as mx,
        ax,
        ex as printed_ex,
        lx as printed_lx,
        ex_tolerance
    from {{ ref('stg_schedules') }}
    where measure in ('life_table', 'rates')

    union all by name

    select * from {{ ref('stg_rates_from_survival') }}
)

select
    *,
    'given' as origin,
    [schedule_id] as schedule_ids
from of_one_schedule

union all by name

select
    *,
    'deaths_and_exposures' as method
from {{ ref('stg_rates_from_counts') }}

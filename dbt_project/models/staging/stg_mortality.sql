{{ config(materialized='view') }}

select
    source,
    location,
    sex,
    year,
    year_span,
    mid_year,
    last_year,
    last_estimate_year,
    file_id,
    measure as method,
    is_single_age,
    ages,
    amounts as mx,
    ax,
    ex as printed_ex,
    ex_tolerance
from {{ ref('stg_schedules') }}
where measure in ('life_table', 'rates')

union all by name

select
    *,
    'deaths_and_exposures' as method
from {{ ref('stg_rates_from_counts') }}

union all by name

select * from {{ ref('stg_rates_from_survival') }}

{{ config(materialized='view') }}

with rates as (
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
),

-- A table that stops short of its open group. Higher up, a missing rate means that nobody is left.
extended as (
    select
        *,
        case
            when ages[-1] <= 105 and mx[-1] is null and list_count(mx) = len(mx) - 1
                then 1 / kannisto_open_ex(ages, list_append(list_resize(mx, len(mx) - 1), 0))
        end as fitted_rate
    from rates
)

select
    * exclude (mx, fitted_rate),
    if(fitted_rate is null, mx, list_append(list_resize(mx, len(mx) - 1), fitted_rate)) as mx,
    fitted_rate is not null as is_open_group_fitted
from extended

union all by name

select * from {{ ref('stg_rates_from_survival') }}

with mortality as (
    select
        * exclude (ax),
        1 as year_span,
        year::double as mid_year,
        year as last_year,
        [year] as calendar_years,
        true as is_single_age,
        case when mx is null then 'unreachable_mortality' end as issue,
        range(len(mx))::integer[] as ages,
        ax as given_ax
    from {{ ref('scenario_rates') }}
),

life_tables as (
    {{ life_table('mortality') }}
),

own_tables as (
    {{ with_curves_and_single_ages('life_tables') }}
),

with_pasts as (
    {{ with_scenario_pasts(ref('int_shared_life_tables')) }}
)

select * exclude (given_ax) from own_tables

union all by name

select
    * exclude (file_id, table_source, start_year, calendar_years),
    list_filter(calendar_years, lambda own: own < start_year) as calendar_years,
    true as is_shown
from with_pasts
where year < start_year

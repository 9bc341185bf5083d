with mortality as (
    select
        * exclude (ax),
        1 as year_span,
        year::double as mid_year,
        year as last_year,
        'scenario' as method,
        true as is_single_age,
        false as is_derived_from_sexes,
        case when mx is null then 'unreachable_mortality' end as issue,
        range(len(mx))::integer[] as ages,
        ax as given_ax
    from {{ ref('scenario_rates') }}
),

own_tables as (
    {{ life_tables_of('mortality') }}
)

select * exclude (given_ax) from own_tables

union all by name

select
    series.source,
    history.* exclude (source, file_id),
    true as is_shown
from {{ ref('int_life_tables') }} as history
inner join {{ ref('scenario_series') }} as series
    on
        history.source = series.base
        and history.location = series.location
        and history.sex = series.sex
where series.is_covered and history.year < series.first_own_year

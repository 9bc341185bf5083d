{{ config(materialized='view') }}

{% set standard = 'standard_ages, standard_lx, standard_ex' %}

with assumed as (
    select
        *,
        (1 - compression) ** years_on as k,
        -- Each year's shift is compressed in all later years.
        shift * if(compression = 0, years_on, (1 - k) / compression) as total_shift,
        case
            when assumption = 'shift_compression'
                then shifted_rates({{ standard }}, total_shift, k, {{ definition('old_age') }})
            else brass_rates({{ standard }}, target_e0)
        end as rates
    from {{ ref('scenario_years') }}
    where assumption != 'base_mortality'
),

base_years as (
    select
        *,
        unnest(range(start_year, until_year + {{ closing_age() + 2 }}))::integer as moment
    from {{ ref('scenario_series') }}
    where is_covered and assumption = 'base_mortality'
),

unchanged as (
    select
        *,
        moment as year,
        life_table_rates(ages, lx, ex) as rates
    from ({{ base_tables_at('base_years') }})
),

forecast_sexes as (
    select
        * exclude (fit),
        unnest(forecast_rates(fit, start_year, until_year + {{ closing_age() + 1 }})) as central
    from ({{ fitted_places() }})
),

forecast_years as (
    select
        source,
        location,
        until_year,
        'forecast' as assumption,
        start_year - 1 as last_estimate_year,
        struct_extract(central, 'sex') as sex,
        struct_extract(central, 'is_combined') as is_combined,
        unnest(range(start_year, until_year + {{ closing_age() + 2 }}))::integer as year,
        unnest(struct_extract(central, 'mx')) as mx,
        unnest(struct_extract(central, 'ax')) as ax
    from forecast_sexes
),

all_years as (
    select * from assumed
    union all by name
    select * from unchanged
    union all by name
    select * from forecast_years
)

select
    source,
    location,
    sex,
    year,
    last_estimate_year,
    year <= until_year as is_shown,
    target_e0,
    if(assumption = 'forecast', 'forecast', 'scenario') as method,
    coalesce(is_combined, false) as is_derived_from_sexes,
    coalesce(mx, struct_extract(rates, 'mx')) as mx,
    coalesce(ax, struct_extract(rates, 'ax')) as ax
from all_years

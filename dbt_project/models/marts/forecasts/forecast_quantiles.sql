{{ config(meta={'only_with': 'forecasts', 'draws_paths': true}) }}

with places as (
    {{ fitted_places() }}
),

base_populations as (
    select
        source,
        location,
        sex,
        min(year) as first_year,
        any_value(part_of_year) as part_of_year,
        list(counts order by year) as counts,
        list(base_survival order by year) as survival
    from {{ ref('scenario_base_years') }}
    group by all
),

populations as (
    select
        source,
        location,
        list(struct_pack(sex, first_year, part_of_year, counts, survival)) as populations
    from base_populations
    group by all
),

standards as (
    select
        source,
        location,
        list(struct_pack(sex, ages, ex)) as standards
    from {{ ref('ex_curves') }}('period')
    where year = {{ definition('standard_year') }}
    group by all
),

fans as (
    select
        source,
        location,
        base,
        last_fitted_year,
        unnest(forecast_fans(
            fit,
            struct_pack(location, start_year, until_year, paths, seed),
            struct_pack(
                working_age := {{ definition('working_age') }},
                old_age := {{ definition('old_age') }},
                remaining_years := {{ definition('remaining_years') }},
                standard_year := {{ definition('standard_year') }}
            ),
            populations,
            standards
        )) as fan
    from places
    left join populations using (source, location)
    left join standards using (source, location)
),

by_year as (
    select
        * exclude (fan),
        struct_extract(fan, 'sex') as sex,
        struct_extract(fan, 'indicator') as indicator,
        unnest(struct_extract(fan, 'years'))::integer as year,
        unnest(struct_extract(fan, 'quantiles')) as quantiles,
        unnest(struct_extract(fan, 'capped'))::boolean[] as capped
    from fans
),

checkable as (
    select
        source,
        location,
        sex,
        base
    from {{ ref('forecast_windows') }}
    where has_later_estimates
),

-- A cohort counts once it has lived all its ages in years that are not projected.
observed_cohorts as (
    select
        source,
        location,
        sex,
        birth_year + 65 as year,
        ex[list_position(ages, 65)] as cohort_e65
    from {{ ref('birth_cohorts') }}
    where coalesce(birth_year + ages[-1] < last_estimate_year, true)
),

observed as (
    select
        checkable.source,
        estimates.* exclude (source),
        observed_cohorts.cohort_e65
    from {{ ref('ageing_by_year') }} as estimates
    left join observed_cohorts using (source, location, sex, year)
    inner join checkable
        on
            estimates.source = checkable.base
            and estimates.location = checkable.location
            and estimates.sex = checkable.sex
    where not estimates.is_projection
)

select
    source,
    location,
    sex,
    year,
    by_year.indicator,
    year - by_year.last_fitted_year as years_ahead,
    -- Twin: PROBABILITIES in yearsleft_udfs/forecasting/intervals.py.
    by_year.quantiles[3] as median,
    by_year.quantiles[2] as lower_80,
    by_year.quantiles[4] as upper_80,
    by_year.quantiles[1] as lower_95,
    by_year.quantiles[5] as upper_95,
    list_where(['lower_95', 'lower_80', 'median', 'upper_80', 'upper_95'], by_year.capped)
        as capped_columns,
    case by_year.indicator
        {% for name in forecast_indicators() %}
            when '{{ name }}' then observed.{{ name }}
        {% endfor %}
    end as observed
from by_year
left join observed using (source, location, sex, year)
order by source, location, sex, by_year.indicator, year

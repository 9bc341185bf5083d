{{ config(meta={'only_with': 'forecasts'}) }}

with series as not materialized (
    select * from {{ ref('forecast_windows') }}
    where is_asked_for
),

fits as not materialized (
    select
        source,
        location,
        sex,
        last_fitted_year,
        struct_extract(fit, 'model') as model,  -- noqa: RF04
        struct_extract(fit, 'fallback') as fallback,
        struct_extract(fit, 'last_surprise') as last_surprise
    from ({{ fitted_series() }})
),

with_ratios as (
    select * from {{ ref('forecast_quantiles') }}
    where indicator = 'oadr'
),

changes_of_e0 as (
    select
        source,
        location,
        sex,
        arg_min(median, year) as first_e0,
        arg_max(median, year) as last_e0,
        max(year) filter (where median is not null) as last_year
    from {{ ref('forecast_quantiles') }}
    where indicator = 'e0'
    group by all
),

null_quantiles as (
    select
        *,
        list_filter(
            [
                {% for name in quantile_columns() %}
                    if({{ name }} is null, '{{ name }}', null){{ ',' if not loop.last }}
                {% endfor %}
            ],
            lambda name: name is not null
        ) as null_names
    from {{ ref('forecast_quantiles') }}
    where {{ quantile_columns() | join(' + ') }} is null
),

null_causes as (
    select
        null_quantiles.*,
        case
            when central.table_issue is not null then central.table_issue
            when null_quantiles.indicator = 'prospective_median_age' and not central.has_standard
                then 'no_standard'
            else 'paths_without_value'
        end as issue
    from {{ ref('ageing_by_year') }} as central
    inner join null_quantiles using (source, location, sex, year)
),

found as (
    select
        source,
        location,
        sex,
        issue,
        case issue
            when 'too_few_years'
                then format(
                    'It has {} in the fitted years, and needs {}.',
                    coalesce(fitted_tables, 0), {{ fewest_fitted_tables() }}
                )
            else format('The forecast would start in {}.', start_year)
        end as detail
    from series
    where issue is not null
    union all by name
    select
        source,
        location,
        sex,
        'no_fit' as issue
    from series
    anti join fits using (source, location, sex)
    where series.issue is null
    union all by name
    select
        source,
        location,
        sex,
        'forecast_fallback' as issue,
        fallback as detail
    from fits
    where fallback is not null
    union all by name
    select
        source,
        location,
        sex,
        'unusual_jump_off' as issue,
        format('In {}, e0 is {:.1f} years below its trend.', last_fitted_year, last_surprise)
            as detail
    from fits
    where last_surprise is not null
    union all by name
    select
        source,
        location,
        sex,
        'falling_forecast' as issue,
        format('It falls from {:.1f} to {:.1f} in {}.', first_e0, last_e0, last_year) as detail
    from changes_of_e0
    where last_e0 < first_e0 - 1
    union all by name
    select
        source,
        location,
        sex,
        'narrow_intervals' as issue
    from fits
    where model != 'trend'
    union all by name
    select
        source,
        location,
        sex,
        'no_projected_population' as issue
    from fits
    anti join with_ratios using (source, location, sex)
    union all by name
    select
        source,
        location,
        sex,
        year,
        'capped_at_standard' as issue,
        'Columns: ' || array_to_string(capped_columns, ', ') || '.' as detail
    from {{ ref('forecast_quantiles') }}
    where len(capped_columns) > 0
    union all by name
    select
        source,
        location,
        sex,
        year,
        issue,
        array_to_string(list_sort(list_distinct(flatten(list(null_names)))), ', ') as null_columns,
        'Indicators: ' || string_agg(indicator, ', ' order by indicator) || '.' as detail
    from null_causes
    group by source, location, sex, year, issue
)

select
    *,
    'forecast_intervals' as view_name
from found

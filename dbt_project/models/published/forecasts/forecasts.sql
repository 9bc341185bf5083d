with fitted as (
    select
        source,
        count(distinct location) as location_count,
        min(years[1]) as first_fitted_year,
        max(last_fitted_year) as last_fitted_year,
        bool_or(is_back_test) as is_back_test
    from ({{ fitted_series() }})
    group by source
)

select
    forecasts.name as source,
    forecasts.base,
    forecasts.model,
    forecasts.locations,
    forecasts.fit_from,
    forecasts.fit_until,
    forecasts.skipped_years,
    forecasts.until_year,
    forecasts.paths,
    forecasts.seed,
    coalesce(fitted.location_count, 0) as location_count,
    fitted.first_fitted_year,
    fitted.last_fitted_year,
    coalesce(fitted.is_back_test, false) as is_back_test,
    concat(
        'The ', forecasts.model, ' model',
        ', fitted on ' || fitted.first_fitted_year || ' to ' || fitted.last_fitted_year,
        ', leaving out ' || nullif(array_to_string(forecasts.skipped_years, ', '), '')
    ) as description,
    forecasts.defined_at
from {{ source('raw', 'forecasts') }} as forecasts
left join fitted on forecasts.name = fitted.source

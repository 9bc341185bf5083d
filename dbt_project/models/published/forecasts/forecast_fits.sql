with series as (
    {{ fitted_series() }}
)

select
    source,
    location,
    places.location_name,
    series.sex,
    struct_extract(series.fit, 'model') as model,  -- noqa: RF04
    series.years[1] as first_fitted_year,
    series.last_fitted_year,
    series.fitted_tables,
    series.start_year,
    series.is_combined as is_derived_from_sexes
from series
inner join {{ ref('places') }} as places using (source, location)

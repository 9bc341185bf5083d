select
    source,
    location,
    places.location_name,
    windows.sex,
    struct_extract(fitted.fit, 'model') as model,
    windows.years[1] as first_fitted_year,
    windows.last_fitted_year,
    windows.fitted_tables,
    windows.start_year,
    windows.is_combined as is_derived_from_sexes
from {{ ref('forecast_windows') }} as windows
inner join {{ ref('forecast_parameters') }} as fitted using (source, location)
inner join {{ ref('places') }} as places using (source, location)
where windows.issue is null

select
    source,
    location,
    places.location_name,
    quantiles.sex,
    quantiles.year,
    quantiles.indicator,
    quantiles.median,
    quantiles.lower_80,
    quantiles.upper_80,
    quantiles.lower_95,
    quantiles.upper_95,
    quantiles.observed,
    quantiles.years_ahead
from {{ ref('forecast_quantiles') }} as quantiles
inner join {{ ref('places') }} as places using (source, location)

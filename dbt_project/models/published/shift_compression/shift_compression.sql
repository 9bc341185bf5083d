select
    source,
    location,
    places.location_name,
    sex,
    year,
    year_span,
    base_year,
    years_apart,
    {{ change_columns() }},
    is_graduated,
    is_projection
from {{ ref('life_table_changes') }}
inner join {{ ref('places') }} as places using (source, location)

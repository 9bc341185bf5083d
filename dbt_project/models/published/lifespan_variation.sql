select
    life_table.source,
    life_table.location,
    places.location_name,
    life_table.sex,
    life_table.year,
    life_table.year_span,
    measures.* exclude (table_id),
    not life_table.is_single_age as is_graduated,
    life_table.is_projection
from {{ ref('variation_measures') }} as measures
inner join {{ ref('life_table_index') }} as life_table using (table_id)
inner join {{ ref('places') }} as places using (source, location)

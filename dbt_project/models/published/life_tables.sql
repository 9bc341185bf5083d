select
    life_table.source,
    life_table.location,
    places.location_name,
    life_table.sex,
    life_table.year,
    life_table.year_span,
    by_age.age,
    by_age.age_span,
    by_age.mx,
    by_age.ax,
    by_age.qx,
    by_age.lx,
    by_age.dx,
    by_age.nlx,
    by_age.tx,
    by_age.ex,
    life_table.method,
    life_table.is_derived_from_sexes,
    life_table.is_projection
from {{ ref('life_table_rows') }} as by_age
inner join {{ ref('life_table_index') }} as life_table using (table_id)
inner join {{ ref('places') }} as places using (source, location)

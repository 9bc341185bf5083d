select
    life_table.source,
    life_table.location,
    places.location_name,
    life_table.sex,
    life_table.year,
    life_table.year_span,
    measures.e0,
    measures.old_age_threshold,
    measures.oadr,
    measures.poadr,
    measures.share_old,
    measures.prospective_share_old,
    life_table.is_projection,
    life_table.is_derived_from_sexes
from {{ ref('ageing_by_life_table') }} as measures
inner join {{ ref('life_table_summaries') }} as life_table using (source, location, sex, year)
inner join {{ ref('places') }} as places using (source, location)

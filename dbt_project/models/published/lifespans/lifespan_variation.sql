select
    source,
    location,
    places.location_name,
    sex,
    year,
    life_table.year_span,
    measures.sd,
    measures.sd_10,
    measures.sd_65,
    measures.e_dagger,
    measures.keyfitz_h,
    measures.gini,
    measures.theil,
    measures.iqr,
    measures.c50,
    not life_table.is_single_age as is_graduated,
    life_table.is_projection
from {{ ref('variation_by_life_table') }} as measures
inner join {{ ref('life_table_summaries') }} as life_table using (source, location, sex, year)
inner join {{ ref('places') }} as places using (source, location)

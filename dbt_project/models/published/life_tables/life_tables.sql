-- macros/life_tables/life_table.sql has every formula, from the death rates on.
with named as (
    select
        life_table.*,
        places.location_name
    from {{ ref('period_life_tables') }} as life_table
    inner join {{ ref('places') }} as places using (source, location)
    where life_table.is_published
),

by_age as (
    {{ life_table_rows('named') }}
)

select
    source,
    location,
    location_name,
    sex,
    year,
    year_span,
    age,
    age_span,
    mx,
    ax,
    qx,
    lx,
    {{ deaths_and_person_years() }},
    ex,
    method,
    is_derived_from_sexes,
    is_projection
from by_age

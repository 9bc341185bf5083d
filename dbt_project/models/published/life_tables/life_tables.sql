-- macros/life_tables/life_table.sql has every formula, from the death rates on.
with named as (
    {{ published_life_tables() }}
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

select
    source,
    location,
    location_name,
    kind,
    iso3,
    un_code,
    un_type,
    subregion,
    region,
    sdg_region,
    mortality_group,
    first_year,
    last_year
from {{ ref('places') }}

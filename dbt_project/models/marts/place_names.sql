{{ config(materialized='view') }}

select
    source,
    location,
    location_name
from {{ ref('places') }}

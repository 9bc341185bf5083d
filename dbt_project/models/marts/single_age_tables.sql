{{ config(materialized='view') }}

select
    * exclude (ages, lx, ex),
    {{ single_age_lists() }}
from {{ ref('all_tables') }}
where issue is null

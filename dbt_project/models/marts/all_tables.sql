{{ config(materialized='view') }}

select
    *,
    true as is_shown
from {{ ref('int_life_tables') }}

union all by name

select * from {{ ref('scenario_tables') }}

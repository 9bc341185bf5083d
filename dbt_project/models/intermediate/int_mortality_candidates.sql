{{ config(materialized='view') }}

select
    *,
    false as is_derived_from_sexes
from {{ ref('stg_mortality') }}

union all by name

select
    *,
    true as is_derived_from_sexes
from {{ ref('int_both_sexes_mortality') }}

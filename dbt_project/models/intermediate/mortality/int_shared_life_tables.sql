{{ config(materialized='view') }}

{{ with_variants(ref('int_life_tables')) }}

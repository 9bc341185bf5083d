{{ config(materialized='view') }}

select * from {{ ref('all_tables') }}
where issue is null and is_shown

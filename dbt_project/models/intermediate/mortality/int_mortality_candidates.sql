{{ config(materialized='view') }}

select * from {{ ref('int_judged_mortality') }}
union all by name
select * from {{ ref('int_both_sexes_mortality') }}

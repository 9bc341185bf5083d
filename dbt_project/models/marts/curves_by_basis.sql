{{ config(materialized='table_macro', meta={'parameters': ['of_basis']}) }}

select * from {{ ref('yearly_curves') }}
where of_basis = 'period'

union all by name

select * exclude (is_projection) from {{ ref('cohort_curves') }}
where of_basis = 'cohort'

{{ config(materialized='table_macro', meta={'parameters': ['of_basis']}) }}

select
    source,
    location,
    sex,
    year,
    ages,
    ex,
    slopes,
    highest_ex,
    age_of_highest_ex
from {{ ref('period_life_tables') }}
where of_basis = 'period' and is_published and year_span = 1

union all by name

select * from {{ ref('interpolated_ex_curves') }}
where of_basis = 'period'

union all by name

select * exclude (is_projection) from {{ ref('cohort_ex_curves') }}
where of_basis = 'cohort'

{{ config(materialized='view') }}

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
from {{ ref('table_curves') }}
where year_span = 1

union all by name

select * from {{ ref('interpolated_curves') }}

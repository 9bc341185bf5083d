{{ config(materialized='view') }}

select * exclude (table_id, run_id, year_span, mid_year, until_year, lx)
from {{ ref('table_curves') }}
where year_span = 1

union all by name

select * from {{ ref('interpolated_curves') }}

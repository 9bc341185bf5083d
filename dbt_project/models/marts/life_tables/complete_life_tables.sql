{{ config(materialized='view') }}

-- The key is qualified, or DuckDB would confuse it with years_left_by_age's parameters.
-- noqa: disable=RF03
select
    life_table.source,
    life_table.location,
    life_table.sex,
    life_table.year,
    first_age,
    open_age,
    is_single_age,
    is_shown,
    is_projection,
    {{ single_age_lists() }}
from {{ ref('period_life_tables') }} as life_table
where issue is null

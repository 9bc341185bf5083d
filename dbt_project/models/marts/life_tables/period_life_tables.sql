{{ config(materialized='view') }}

-- macros/life_tables/life_table.sql has the formulas behind both inputs.
with life_tables as (
    select
        *,
        true as is_shown
    from {{ ref('int_shared_life_tables') }}
    union all by name
    select * from {{ ref('scenario_tables') }}
)

-- Unqualified, DuckDB would confuse last_year with a parameter of shift_compression_effects.
-- noqa: disable=RF03
select
    *,
    coalesce(life_tables.last_year > last_estimate_year, false) as is_projection,
    issue is null and is_shown as is_published
from life_tables

{{ config(materialized='view') }}

-- The key is never named unqualified: DuckDB would confuse it with years_left_by_age's parameters.
with pairs as (
    select
        weights.source,
        weights.location,
        weights.sex,
        weights.year,
        weights.is_graduated,
        weights.other_weight,
        own.ages,
        own.lx as own_lx,
        own.ex as own_ex,
        other.lx as other_lx,
        other.ex as other_ex
    from {{ ref('table_weights') }} as weights
    inner join {{ ref('single_age_tables') }} as own on weights.table_id = own.table_id
    inner join {{ ref('single_age_tables') }} as other on weights.other_table_id = other.table_id
    where not weights.is_year_end
),

survivors as (
    select
        *,
        [own_lx[x + 1] + other_weight * (other_lx[x + 1] - own_lx[x + 1]) for x in ages] as lx
    from pairs
)

select
    * exclude (other_weight, own_lx, own_ex, other_lx, other_ex),
    [
        own_ex[x + 1]
        + other_weight * other_lx[x + 1] / lx[x + 1] * (other_ex[x + 1] - own_ex[x + 1])
        for x in ages
    ] as ex
from survivors

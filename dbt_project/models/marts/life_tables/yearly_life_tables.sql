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
    from {{ ref('interpolation_weights') }} as weights
    inner join {{ ref('complete_life_tables') }} as own
        on
            weights.table_source = own.source
            and weights.location = own.location
            and weights.sex = own.sex
            and weights.own_year = own.year
    inner join {{ ref('complete_life_tables') }} as other
        on {{ same_series('own', 'other') }} and weights.other_year = other.year
    where not weights.is_year_end and own.first_age = 0
),

between_tables as (
    {{ tables_between('pairs') }}
)

select * from between_tables

{{ config(meta={'only_with': 'several_years'}) }}

with steps as (
    select
        source,
        location,
        sex,
        year,
        year_span,
        is_projection,
        lag(year) over series as base_year,
        mid_year - lag(mid_year) over series as years_apart,
        not is_single_age or not lag(is_single_age) over series as is_graduated
    from {{ ref('life_table_summaries') }}
    where issue is null
    window series as (partition by source, location, sex order by year)
),

single as not materialized (
    select * from {{ ref('complete_life_tables') }}
),

pairs as (
    select
        steps.*,
        base.ages as base_ages,
        base.lx as base_lx,
        base.ex as base_ex,
        own.ages,
        own.lx,
        own.ex
    from steps
    inner join single as base on {{ same_series('steps', 'base') }} and steps.base_year = base.year
    inner join single as own on {{ same_series('steps', 'own') }} and steps.year = own.year
    -- A year within a longer period does not come after it.
    where steps.years_apart >= 1
),

changes as (
    {{ changes_between_tables('pairs') }}
)

select * from changes
order by source, location, sex, year

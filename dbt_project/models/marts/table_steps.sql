with steps as (
    select
        source,
        location,
        sex,
        year,
        year_span,
        is_projection,
        table_id,
        lag(table_id) over series as base_table_id,
        lag(year) over series as base_year,
        year + year_span / 2 - lag(year + year_span / 2) over series as years_apart,
        not is_single_age or not lag(is_single_age) over series as is_graduated
    from {{ ref('life_table_index') }}
    where issue is null
    window series as (partition by source, location, sex order by year)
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
    inner join {{ ref('single_age_tables') }} as base on steps.base_table_id = base.table_id
    inner join {{ ref('single_age_tables') }} as own on steps.table_id = own.table_id
),

changes as (
    {{ changes_between_tables('pairs') }}
)

select * from changes
order by table_id

{{ config(materialized='table') }}

with pairs as (
    select
        * exclude (file_id, ax),
        lag(e0) over levels as base_e0,
        lag(ages) over levels as base_ages,
        lag(lx) over levels as base_lx,
        lag(ex) over levels as base_ex
    from {{ ref('stg_model_life_tables') }}
    window levels as (partition by source, family, sex order by e0)
    qualify base_e0 is not null
),

changes as materialized (
    {{ changes_between_tables('pairs') }}
),

causes as (
    {{ causes_of_null_changes('changes', 'source, family, sex, e0') }}
),

reasons as (
    select
        source,
        family,
        sex,
        e0,
        string_agg(kinds.reason, ' ' order by kinds.reason) as reason
    from causes
    inner join {{ ref('issue_kinds') }} as kinds using (issue)
    group by all
)

select * from changes
left join reasons using (source, family, sex, e0)
order by source, family, sex, e0

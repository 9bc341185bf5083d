{% set key = 'source, location, sex, year, birth_year' %}

with found as (
    select * exclude (is_impossible, file_id) from {{ ref('withheld_tables') }}
    {% for model in ('table', 'age', 'time', 'assumption', 'unused', 'input') %}
        union all by name
        select * from {{ ref(model ~ '_findings') }}
    {% endfor %}
),

merged as (
    select
        {{ key }},
        view_name,
        issue,
        nullif(string_agg(distinct detail, ' ' order by detail), '') as detail
    from found
    group by all
)

select * from merged
order by {{ key }}, view_name, issue

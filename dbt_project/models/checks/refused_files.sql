{{ config(materialized='view') }}

with withheld as (
    select
        file_id,
        count(distinct concat_ws(' ', location, sex, year, birth_year)) as withheld_count,
        bool_or(issue = 'contradicts_printed_ex') as contradicts_its_ex,
        min(format(
            'For {}, {}, {}: {} {}', location, sex, coalesce(year, birth_year), reason, detail
        )) as example
    from {{ ref('withheld_tables') }}
    inner join {{ ref('issue_kinds') }} using (issue)
    where is_impossible
    group by file_id
),

-- Replaced tables count too, or a later file could turn an accepted one into a refused one.
loaded as (
    select
        file_id,
        count(distinct concat_ws(' ', location, sex, year)) as table_count
    from {{ source('raw', 'schedules') }}
    semi join withheld using (file_id)
    group by file_id
)

select
    file_id,
    withheld.contradicts_its_ex,
    format(
        '{}: {} cannot be right. {}',
        files.path,
        if(
            table_count = 1, 'its table', format('{} of its {} tables', withheld_count, table_count)
        ),
        withheld.example
    ) as refusal
from withheld
inner join loaded using (file_id)
inner join {{ source('raw', 'files') }} as files using (file_id)
where 2 * withheld_count > table_count and not files.predates_checks

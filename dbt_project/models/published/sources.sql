with schedules as (
    select
        file_id,
        count(*) as table_count,
        count(*) filter (where not is_current) as replaced_count
    from {{ source('raw', 'schedules') }}
    group by file_id
)

select
    files.source,
    files.file_name,
    files.contents,
    files.provider,
    files.release_date,
    files.licence,
    files.citation,
    files.checksum,
    files.size_bytes,
    coalesce(schedules.table_count, 0) as table_count,
    coalesce(schedules.replaced_count, 0) as replaced_count,
    files.loaded_at,
    files.path
from {{ source('raw', 'files') }} as files
left join schedules using (file_id)

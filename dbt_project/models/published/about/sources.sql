with schedules as (
    select
        file_id,
        count(*) as table_count,
        count(*) filter (where not is_current) as replaced_count
    from {{ source('raw', 'schedules') }}
    group by file_id
    union all
    select
        file_id,
        count(*) as table_count,
        count(*) - count(used.e0) as replaced_count
    from {{ source('raw', 'model_life_tables') }}
    left join {{ ref('stg_model_life_tables') }} as used using (file_id, family, sex, e0)
    group by file_id
),

derived as (
    select
        *,
        'scenario' as contents
    from {{ ref('scenarios') }}
    union all by name
    select
        *,
        'forecast' as contents
    from {{ ref('forecasts') }}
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

union all by name

select
    derived.source,
    derived.contents,
    string_agg(distinct files.provider, '; ' order by files.provider) as provider,
    string_agg(distinct files.licence, '; ' order by files.licence) as licence,
    concat(
        'A ', derived.contents, ' on ', derived.base, '. ', derived.description, '. ',
        string_agg(distinct files.citation, ' ' order by files.citation)
    ) as citation,
    sha256(concat(derived.base, derived.description, derived.defined_at)) as checksum,
    derived.defined_at as loaded_at
from derived
left join {{ source('raw', 'files') }} as files on derived.base = files.source
group by derived.source, derived.contents, derived.base, derived.description, derived.defined_at

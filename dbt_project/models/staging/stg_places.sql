{{ config(materialized='view') }}

with files as (
    select * from {{ ref('stg_files') }}
),

named as (
    select
        files.source,
        places.*,
        files.provider
    from {{ source('raw', 'places') }} as places
    inner join files using (file_id)
    qualify row_number() over (
        partition by files.source, places.location
        order by files.release_date desc nulls last, files.load_order desc
    ) = 1
),

-- The UN's numbers outlast its revisions, so the newest workbook serves every source.
workbook as (
    select un_locations.*
    from {{ source('raw', 'un_locations') }} as un_locations
    inner join files using (file_id)
    qualify row_number() over (
        partition by un_locations.un_code
        order by files.release_date desc nulls last, files.load_order desc
    ) = 1
),

coded as (
    select
        named.source,
        named.location,
        coalesce(hmd.location_name, named.location_name) as location_name,
        coalesce(hmd.iso3, named.iso3) as iso3,
        coalesce(hmd.kind, named.kind, 'other') as kind,
        named.un_code,
        paper.mortality_group
    from named
    left join {{ ref('hmd_populations') }} as hmd
        on named.location = hmd.location and named.provider = 'Human Mortality Database'
    left join {{ ref('mortality_groups') }} as paper on hmd.location = paper.location
)

select
    coded.*,
    workbook.un_type,
    workbook.subregion,
    workbook.region,
    workbook.sdg_region
from coded
left join workbook
    on coded.un_code = workbook.un_code or (coded.un_code is null and coded.iso3 = workbook.iso3)
qualify row_number() over (partition by coded.source, coded.location order by workbook.un_code) = 1

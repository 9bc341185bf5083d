{{ config(meta={'only_with': 'variants'}) }}

with places as (
    select distinct
        files.source,
        places.location
    from {{ source('raw', 'places') }} as places
    inner join {{ ref('stg_files') }} as files using (file_id)
    -- Another office's high variant may well assume other mortality.
    where files.provider = 'United Nations, World Population Prospects'
),

media as (
    select distinct
        places.source || '_' || variants.variant as source,
        places.source as medium,
        places.location
    from places
    semi join {{ ref('int_life_tables') }} using (source, location)
    cross join {{ ref('variants_with_medium_mortality') }} as variants
)

-- The name of one variant can end in that of another.
select
    source,
    location,
    min(media.medium) as medium
from media
semi join places using (source, location)
anti join {{ ref('int_life_tables') }} using (source, location)
group by all

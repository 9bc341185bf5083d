{{ config(materialized='view') }}

select
    file_id,
    source,
    file_name,
    provider,
    release_date,
    is_update,
    ex_tolerance,
    coalesce(reload_id, file_id) as load_order,
    -- Users' files do not say where their estimates end, but the future cannot be observed.
    coalesce(last_estimate_year, if(provider is null, year(loaded_at)::integer, null))
        as last_estimate_year,
    -- A provider's releases go by their dates. DataFrames have no path to share.
    release_date is null and path != 'DataFrame'
    and checksum != arg_max(checksum, load_order) over (partition by source, path) as is_outdated
from {{ source('raw', 'files') }}

{{ config(materialized='view') }}

select
    files.source,
    schedules.* exclude (is_current),
    files.load_order,
    files.is_outdated,
    files.last_estimate_year,
    files.ex_tolerance
from {{ source('raw', 'schedules') }} as schedules
inner join {{ ref('stg_files') }} as files using (file_id)
where schedules.is_current

{{ config(materialized='view') }}

with judged as (
    select * from {{ ref('stg_mortality') }}
    inner join {{ ref('int_mortality_verdicts') }} using (source, location, schedule_id, origin)
)

select
    * exclude (ages, mx, ax, printed_ex, printed_lx, ex_tolerance, impossible_age),
    {{ closed_lists('issue is null') }},
    {{ mortality_rank() }} as preference
from judged

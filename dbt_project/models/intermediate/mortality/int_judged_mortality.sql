{{ config(materialized='view') }}

with judged as (
    select
        mortality.* exclude (
            printed_ex, printed_lx, ex_tolerance, impossible_age, ends_in_certain_death
        ),
        verdicts.* exclude (source, location, schedule_id, origin)
    from {{ ref('stg_mortality') }} as mortality
    inner join {{ ref('int_mortality_verdicts') }} as verdicts
        using (source, location, schedule_id, origin)
)

select
    * exclude (ages, mx, ax),
    {{ closed_lists('issue is null') }},
    {{ mortality_rank() }} as preference
from judged

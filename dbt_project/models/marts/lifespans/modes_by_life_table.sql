{{ config(materialized='view') }}

select
    * exclude (durations),
    case
        when modal_age is not null then null
        when r2 is null then 'unobserved_ages'
        when {{ is_poor_fit('r2') }} then 'poor_fit'
        else 'mode_outside_fit'
    end as mode_issue,
    case
        when sd_above_mode is null then coalesce(mode_issue, 'unobserved_ages')
    end as above_issue,
    case
        when sd_below_mode is null then coalesce(mode_issue, 'unobserved_ages')
    end as below_issue,
    case when peak_age is null then 'no_peak' end as peak_issue
from {{ ref('mode_and_duration_fits') }}
where covers_the_mode

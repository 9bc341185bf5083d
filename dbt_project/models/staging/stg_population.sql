{{ config(materialized='view', meta={'only_with': 'populations'}) }}

select
    schedule_id,
    file_id,
    source,
    location,
    sex,
    year,
    reference_date,
    last_estimate_year,
    is_outdated,
    is_single_age,
    ages,
    amounts as counts
from {{ ref('stg_schedules') }}
where measure = 'population' and year_span = 1

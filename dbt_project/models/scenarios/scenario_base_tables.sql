{{ config(materialized='view', meta={'only_with': none}) }}

select
    source as base,
    location,
    sex,
    year,
    year_span,
    mid_year,
    last_year,
    calendar_years,
    last_estimate_year,
    ages as group_ages,
    exposures,
    {{ single_age_lists() }}
from {{ ref('int_shared_life_tables') }}
where issue is null and first_age = 0 and not {{ closes_early('open_age') }}

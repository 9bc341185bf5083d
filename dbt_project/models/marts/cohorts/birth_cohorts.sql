{% set key = 'source, location, sex, birth_year' %}

with verdicts as (
    select * from {{ ref('int_cohort_verdicts') }}
    where is_chosen
),

from_files as (
    select * exclude (schedule_id, file_id, printed_ex)
    from {{ ref('stg_cohorts') }}
    semi join verdicts using ({{ key }}, method)
),

chosen as (
    select * from from_files
    union all by name
    select * from {{ ref('diagonal_cohorts') }}
    anti join from_files using ({{ key }})
)

select
    *,
    unnest(cohort_life_table(ages, qx, ax)),  -- noqa: AL03
    len(list_filter(ages, lambda age: ages[age + 1] = age)) as ages_from_birth
from chosen
order by {{ key }}

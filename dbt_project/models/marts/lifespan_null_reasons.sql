{{ config(materialized='view') }}

{% set key = 'source, location, sex, year, birth_year' %}

with mode_columns as (
    select
        {{ key }},
        unnest(['modal_age', 'sd_above_mode', 'sd_below_mode', 'peak_age']) as column_name,
        unnest([mode_issue, above_issue, below_issue, peak_issue]) as issue
    from {{ ref('modes') }}
),

cohort_columns as (
    select
        source,
        location,
        sex,
        birth_year,
        unnest(['unfinished_cohort', 'unobserved_ages']) as issue,
        unnest(['ex, tx', 'dx, lx, nlx, tx']) as null_columns,
        unnest([ex[1] is null, ages_from_birth < len(ages)]) as applies
    from {{ ref('cohorts') }}
)

select
    {{ key }},
    'modal_age' as view_name,
    issue,
    string_agg(column_name, ', ' order by column_name) as null_columns
from mode_columns
where issue is not null
group by all

union all by name

select
    {{ key }},
    'exposure_durations' as view_name,
    issue,
    'duration' as null_columns,
    'Rates: ' || string_agg(rate_from || '-' || rate_to, ', ' order by rate_from, rate_to) || '.'
        as detail
from {{ ref('durations') }}
where issue is not null
group by all

union all by name

select
    source,
    location,
    sex,
    year,
    'lifespan_variation' as view_name,
    'open_age_group' as issue,
    'c50, e_dagger, gini, iqr, keyfitz_h, sd, sd_10, sd_65, theil' as null_columns
from {{ ref('life_table_index') }}
where issue is null and {{ closes_early('open_age') }}

union all by name

select
    * exclude (applies),
    'cohort_life_tables' as view_name
from cohort_columns
where applies

{{ config(materialized='view') }}

{% set key = 'source, location, sex, year, birth_year' %}
{% set indices = ['sd', 'sd_10', 'sd_65', 'e_dagger', 'keyfitz_h', 'gini', 'theil', 'iqr', 'c50'] %}

with mode_columns as (
    select
        {{ key }},
        unnest(['modal_age', 'sd_above_mode', 'sd_below_mode', 'peak_age']) as column_name,
        unnest([mode_issue, above_issue, below_issue, peak_issue]) as issue
    from {{ ref('modes_by_life_table') }}
),

variation_columns as (
    select
        *,
        unnest({{ indices }}) as column_name,
        unnest([{{ indices | join(', ') }}]) as number
    from {{ ref('variation_by_life_table') }}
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
    from {{ ref('birth_cohorts') }}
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
from {{ ref('durations_by_rate_range') }}
where issue is not null
group by all

union all by name

select
    source,
    location,
    sex,
    year,
    'lifespan_variation' as view_name,
    cause_of_null as issue,
    string_agg(column_name, ', ' order by column_name) as null_columns
from variation_columns
where number is null
group by all

union all by name

select
    * exclude (applies),
    'cohort_life_tables' as view_name
from cohort_columns
where applies

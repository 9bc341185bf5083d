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
),

followed as (
    select
        *,
        unnest(cohort_life_table(ages, qx, ax))  -- noqa: AL03
    from chosen
)

select
    * exclude (qx),
    -- Without a gap, only the last q(x) does not follow from the survivors. A file's are kept.
    case
        when method = 'period_diagonals' and {{ are_single('ages') }} and survivors[-1] > 0
            then list_append(list_resize([]::double[], len(qx) - 1), qx[-1])
        else qx
    end as qx,
    case
        when ages[1] > 0 then 0
        when {{ are_single('ages') }} then len(ages)
        else len(list_filter(ages, lambda age: ages[age + 1] = age))
    end as ages_from_birth
from followed
order by {{ key }}

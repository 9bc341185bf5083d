{% set working_age, old_age = var('working_age'), var('old_age') %}

with person_years as (
    select
        table_id,
        list(nlx order by age) as nlx
    from {{ ref('life_table_rows') }}
    group by table_id
),

stationary as (
    select
        curves.table_id,
        curves.ages,
        curves.ex,
        person_years.nlx,
        age_at_ex(curves.ages, curves.ex, {{ var('remaining_years') }}) as old_age_threshold
    from {{ ref('table_curves') }} as curves
    inner join person_years using (table_id)
)

select
    table_id,
    old_age_threshold,
    ages[-1] as open_age,
    ex[list_position(ages, 0)] as e0,
    poadr(ages, nlx, {{ old_age }}, {{ working_age }}) as oadr,
    poadr(ages, nlx, old_age_threshold, {{ working_age }}) as poadr,
    share_above(ages, nlx, {{ old_age }}) as share_old,
    share_above(ages, nlx, old_age_threshold) as prospective_share_old
from stationary
order by table_id

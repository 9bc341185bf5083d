{% set working_age, old_age = definition('working_age'), definition('old_age') %}
{% set remaining_years = definition('remaining_years') %}

with stationary as (
    select
        *,
        [
            {{ years_lived('(ages[i + 1] - ages[i])', 'lx[i]', 'lx[i + 1]', 'ax[i]') }}
            for i in generate_series(1, len(ages))
        ] as nlx,
        age_at_ex(ages, ex, {{ remaining_years }}) as old_age_threshold
    from {{ ref('period_life_tables') }}
    where is_published
)

select
    source,
    location,
    sex,
    year,
    calendar_years,
    old_age_threshold,
    case
        when deaths is not null then age_at_ex_se(ages, lx, ex, deaths, {{ remaining_years }})
    end as old_age_threshold_se,
    first_age,
    open_age,
    if(first_age = 0, ex[1], null) as e0,
    poadr(ages, nlx, {{ old_age }}, {{ working_age }}) as oadr,
    poadr(ages, nlx, old_age_threshold, {{ working_age }}) as poadr,
    if(first_age = 0, share_above(ages, nlx, {{ old_age }}), null) as share_old,
    if(first_age = 0, share_above(ages, nlx, old_age_threshold), null) as prospective_share_old
from stationary
order by source, location, sex, year

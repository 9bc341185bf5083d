select
    source,
    location,
    sex,
    year,
    year_span,
    mid_year,
    last_year,
    calendar_years,
    last_estimate_year,
    origin,
    issue,
    is_single_age,
    is_derived_from_sexes,
    is_projection,
    total_deaths,
    split_ex_gap,
    if(first_age = 0, ex_se[1], null) as e0_se
from {{ ref('period_life_tables') }}
where is_shown
order by source, location, sex, year

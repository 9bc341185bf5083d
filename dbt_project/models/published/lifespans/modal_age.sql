select
    source,
    location,
    places.location_name,
    sex,
    {{ year_at_age('coalesce(modal_age, peak_age)') }} as year,
    basis,
    birth_year,
    modal_age,
    sd_above_mode,
    sd_below_mode,
    r2,
    peak_age,
    method as cohort_method,
    is_graduated,
    coalesce(is_projection, birth_year + {{ ages_of_the_mode()[1] }} >= last_estimate_year, false)
        as is_projection,
    kinds.reason
from {{ ref('modes_by_life_table') }}
inner join {{ ref('places') }} as places using (source, location)
left join {{ ref('issue_kinds') }} as kinds
    on kinds.issue = coalesce(above_issue, below_issue, peak_issue)

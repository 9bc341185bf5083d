select
    source,
    location,
    places.location_name,
    sex,
    {{ year_at_age('age_reached') }} as year,
    basis,
    birth_year,
    rate_from,
    rate_to,
    age_reached,
    duration,
    r2,
    method as cohort_method,
    is_graduated,
    coalesce(
        is_projection,
        birth_year + coalesce(last_fitted_age, age_reached) >= last_estimate_year,
        false
    ) as is_projection,
    kinds.reason
from {{ ref('durations_by_rate_range') }}
inner join {{ ref('places') }} as places using (source, location)
left join {{ ref('issue_kinds') }} as kinds using (issue)

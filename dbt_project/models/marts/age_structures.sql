select
    source,
    location,
    sex,
    year,
    reference_date,
    coalesce(year > last_estimate_year, false) as is_projection,
    is_derived_from_sexes,
    is_single_age,
    ages,
    counts,
    population_slopes(ages, counts) as slopes,
    median_age(ages, counts) as median_age,
    ages[-1] as open_age,
    if(list_count(counts) = len(counts), list_sum(counts), null) as total,
    case
        when list_count(counts) < len(counts) then 'missing_population'
        when list_sum(counts) = 0 then 'empty_population'
    end as issue
from {{ ref('int_populations') }}
order by source, location, sex, year

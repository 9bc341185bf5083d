with populations as (
    select * from {{ ref('int_populations') }}
    union all by name
    select * from {{ ref('scenario_populations') }}
)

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
    stored_population_slopes(ages, counts) as slopes,
    if(ages[1] = 0, median_age(ages, counts), null) as median_age,
    ages[1] as first_age,
    ages[-1] as open_age,
    if(list_count(counts) = len(counts), list_sum(counts), null) as counted,
    if(ages[1] = 0, counted, null) as total,
    case
        when list_count(counts) < len(counts) then 'missing_population'
        when list_sum(counts) = 0 then 'empty_population'
        when ages[1] > 0 then 'partial_population'
    end as issue
from populations

with grouped as (
    select
        source,
        location,
        sex,
        year,
        range(ages[1], open_age + 1)::integer[] as single_ages,
        graduate_population(ages, counts) as single
    from {{ ref('age_structures') }}
    where not is_single_age
)

select
    source,
    location,
    sex,
    year,
    single_ages as ages,
    single.population as counts
from grouped
order by source, location, sex, year

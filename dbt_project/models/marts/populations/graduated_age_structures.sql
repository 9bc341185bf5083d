select
    source,
    location,
    sex,
    year,
    -- Not the UDF's, which are NULL where a count is missing.
    range(ages[1], open_age + 1)::integer[] as ages,
    struct_extract(graduate_population(ages, counts), 'population') as counts
from {{ ref('age_structures') }}
where not is_single_age
order by source, location, sex, year

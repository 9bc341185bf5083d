select
    source,
    location,
    years.location_name,
    sex,
    year,
    unnest(range(len(people.population)))::integer as years_left,
    unnest(people.population) as population,
    unnest(people.force_of_increment) as force_of_increment,
    people.is_graduated,
    years.is_projection,
    years.is_interpolated
from {{ ref('years_left_structures') }} as people
inner join {{ ref('covered_years') }} as years using (source, location, sex, year)

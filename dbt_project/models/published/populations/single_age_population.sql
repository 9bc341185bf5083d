select
    people.source,
    people.location,
    places.location_name,
    people.sex,
    people.year,
    unnest(people.ages) as age,
    unnest(people.ages[2:]) - unnest(people.ages) as age_span,
    unnest(people.counts) as population,
    people.reference_date,
    not people.is_single_age as is_graduated,
    people.is_projection
from {{ ref('single_age_structures') }} as people
inner join {{ ref('places') }} as places using (source, location)

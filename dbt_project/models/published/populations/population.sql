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
    people.is_derived_from_sexes,
    people.is_projection
from {{ ref('age_structures') }} as people
inner join {{ ref('places') }} as places using (source, location)

with lists as (
    select
        people.* exclude (ages, counts),
        coalesce(graduated.ages, people.ages) as ages,
        case when people.is_single_age then people.counts else graduated.counts end as counts
    from {{ ref('age_structures') }} as people
    left join {{ ref('graduated_populations') }} as graduated using (source, location, sex, year)
)

select
    lists.source,
    lists.location,
    places.location_name,
    lists.sex,
    lists.year,
    unnest(lists.ages) as age,
    unnest(lists.ages[2:]) - unnest(lists.ages) as age_span,
    unnest(lists.counts) as population,
    lists.reference_date,
    not lists.is_single_age as is_graduated,
    lists.is_projection
from lists
inner join {{ ref('places') }} as places using (source, location)

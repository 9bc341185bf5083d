select
    source,
    location,
    sex,
    year
from {{ untested(ref('years_left_structures')) }} as dying
inner join {{ ref('age_structures') }} as people using (source, location, sex, year)
where {{ differs('list_sum(dying.population)', 'people.total', '1e-9 * people.total') }}

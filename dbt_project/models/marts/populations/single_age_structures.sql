{{ config(materialized='view') }}

select
    people.* exclude (ages, counts, slopes),
    coalesce(graduated.ages, people.ages) as ages,
    case when people.is_single_age then people.counts else graduated.counts end as counts
from {{ ref('age_structures') }} as people
left join {{ ref('graduated_age_structures') }} as graduated
    -- Not `using`: DuckDB would confuse the key with years_left_by_age's parameters.
    on
        people.source = graduated.source
        and people.location = graduated.location
        and people.sex = graduated.sex
        and people.year = graduated.year

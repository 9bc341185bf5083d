select
    table_id,
    -- The spread of deaths would otherwise rest on the open group's constant hazard.
    unnest(lifespan_variation(if(ages[-1] >= 80, ages, null), lx, ex))  -- noqa: AL03
from {{ ref('single_age_tables') }}
order by table_id

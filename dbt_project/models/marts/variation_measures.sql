select
    table_id,
    unnest(  -- noqa: AL03
        lifespan_variation(if({{ closes_early('ages[-1]') }}, null, ages), lx, ex)
    )
from {{ ref('single_age_tables') }}
order by table_id

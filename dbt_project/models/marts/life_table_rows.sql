{{ config(materialized='view') }}

with by_age as (
    select
        * exclude (ages, mx, ax, lx, ex),
        coalesce(last_year > last_estimate_year, false) as is_projection,
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(mx) as mx,
        unnest(ax) as ax,
        unnest(lx) as lx,
        unnest(ex) as ex
    from {{ ref('table_curves') }}
    inner join {{ ref('place_names') }} using (source, location)
)

select
    *,
    {{ risk_of_dying('age_span', 'mx', 'ax') }} as qx,
    lx * qx as dx,
    lx * (coalesce(age_span, 0) * (1 - qx) + ax * qx) as nlx,
    lx * ex as tx
from by_age

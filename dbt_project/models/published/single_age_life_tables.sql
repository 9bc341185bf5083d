with unnested as (
    select
        * exclude (ax, lx, ex, mx),
        coalesce(last_year > last_estimate_year, false) as is_projection,
        first_age + kept_ages::integer + unnest(range(len(split_lx)))::integer as age,
        unnest(split_ax) as ax,
        unnest(split_lx) as lx,
        unnest(split_lx[2:]) as survivors,
        unnest(split_ex) as ex
    from {{ ref('table_curves') }}
    inner join {{ ref('place_names') }} using (source, location)
    where is_split
),

graduated as (
    select
        *,
        case when survivors is not null then 1 end as age_span,
        lx - coalesce(survivors, 0) as dx,
        1 - coalesce(survivors, 0) / lx as qx,
        coalesce(survivors, 0) + ax * dx as nlx,
        dx / nlx as mx,
        lx * ex as tx
    from unnested
),

by_age as (
    select * from graduated
    union all by name
    select * from {{ ref('life_table_rows') }}
    where not is_split or age < first_age + kept_ages
)

select
    source,
    location,
    location_name,
    sex,
    year,
    year_span,
    age,
    age_span,
    mx,
    ax,
    qx,
    lx,
    dx,
    nlx,
    tx,
    ex,
    not is_single_age as is_graduated,
    age >= open_age and open_age < 110 and not {{ closes_early('open_age') }} as is_extended,
    is_projection
from by_age

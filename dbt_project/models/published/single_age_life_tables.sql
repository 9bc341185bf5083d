with unnested as (
    select
        table_id,
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(ax) as ax,
        unnest(lx) as lx,
        coalesce(unnest(lx[2:]), 0) as next_lx,
        unnest(ex) as ex
    from {{ ref('graduated_tables') }}
),

graduated as (
    select
        table_id,
        age,
        age_span,
        (lx - next_lx) / (next_lx + ax * (lx - next_lx)) as mx,
        ax,
        1 - next_lx / lx as qx,
        lx,
        lx - next_lx as dx,
        next_lx + ax * (lx - next_lx) as nlx,
        lx * ex as tx,
        ex
    from unnested
),

by_age as (
    select * from graduated
    union all by name
    select * from {{ ref('life_table_rows') }}
    anti join {{ ref('graduated_tables') }} using (table_id)
)

select
    life_table.source,
    life_table.location,
    places.location_name,
    life_table.sex,
    life_table.year,
    life_table.year_span,
    by_age.* exclude (table_id),
    not life_table.is_single_age as is_graduated,
    by_age.age >= life_table.open_age and life_table.open_age < 110
    and not {{ closes_early('life_table.open_age') }} as is_extended,
    life_table.is_projection
from by_age
inner join {{ ref('life_table_index') }} as life_table using (table_id)
inner join {{ ref('places') }} as places using (source, location)

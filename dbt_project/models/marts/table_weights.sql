with life_table as (
    select * from {{ ref('life_table_index') }}
    where issue is null and not {{ closes_early('open_age') }}
),

neighbours as (
    select
        *,
        if(lag(until_year) over series = year - 1, lag((table_id, mid_year)) over series, null)
            as earlier,
        if(lead(year) over series = until_year + 1, lead((table_id, mid_year)) over series, null)
            as later
    from life_table
    window series as (partition by source, location, sex order by year)
),

moments as (
    select
        *,
        unnest(range(2 * year, 2 * until_year + if(later is null, 1, 2))) / 2 as moment
    from neighbours
),

sides as (
    select
        *,
        case
            when moment < mid_year then earlier
            when moment > mid_year then later
        end as other
    from moments
)

select
    source,
    location,
    sex,
    floor(moment)::integer as year,
    moment > floor(moment) as is_year_end,
    last_estimate_year,
    not is_single_age as is_graduated,
    table_id,
    coalesce(other[1], table_id) as other_table_id,
    coalesce((moment - mid_year) / (other[2] - mid_year), 0) as other_weight
from sides
order by source, location, sex, moment

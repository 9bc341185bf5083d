with life_table as (
    select
        source,
        location,
        sex,
        year,
        mid_year,
        first_age,
        last_estimate_year,
        is_single_age,
        least(last_year, lead(year) over (series order by year) - 1) as until_year,
        max(last_year) filter (where is_shown) over series as last_shown_year
    from {{ ref('all_tables') }}
    window series as (partition by source, location, sex)
    qualify issue is null and not {{ closes_early('open_age') }}
),

neighbours as (
    select
        *,
        if(lag(until_year) over series = year - 1, lag((year, mid_year)) over series, null)
            as earlier,
        if(lead(year) over series = until_year + 1, lead((year, mid_year)) over series, null)
            as later
    from life_table
    window series as (partition by source, location, sex, first_age order by year)
),

moments as (
    select
        *,
        unnest(range(2 * year, 2 * until_year + if(later is null, 1, 2))) / 2 as moment
    from neighbours
),

sides as (
    select
        * exclude (year),
        year as own_year,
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
    last_shown_year,
    not is_single_age as is_graduated,
    own_year,
    coalesce(other[1], own_year) as other_year,
    coalesce((moment - mid_year) / (other[2] - mid_year), 0) as other_weight
from sides
order by source, location, sex, moment

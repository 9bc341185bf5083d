with with_pasts as (
    {{ with_scenario_pasts(ref('int_shared_life_tables')) }}
),

all_series as (
    select
        *,
        true as is_shown
    from with_pasts
    union all by name
    select
        *,
        source as table_source
    from {{ ref('scenario_tables') }}
),

life_table as (
    select
        source,
        location,
        sex,
        table_source,
        year,
        mid_year,
        calendar_years,
        first_age,
        last_estimate_year,
        is_single_age,
        max(last_year) filter (where is_shown) over series as last_shown_year,
        max(start_year) over (partition by source, location, sex) as start_year
    from all_series
    window series as (partition by source, location, sex, table_source)
    qualify issue is null and not {{ closes_early('open_age') }} and len(calendar_years) > 0
),

neighbours as (
    select
        *,
        case
            when lag(calendar_years[-1]) over series >= calendar_years[1] - 1
                then lag((year, mid_year)) over series
        end as earlier,
        case
            when lead(calendar_years[1]) over series <= calendar_years[-1] + 1
                then lead((year, mid_year)) over series
        end as later
    from life_table
    window series as (
        partition by source, location, sex, table_source, first_age order by calendar_years[1]
    )
),

moments as (
    select
        *,
        unnest(flatten([[own::double, own + 0.5] for own in calendar_years])) as moment
    from neighbours
),

sides as (
    select
        * exclude (year),
        year as own_year,
        case
            when moment < mid_year and moment >= earlier[2] then earlier
            when moment > mid_year and moment <= later[2] then later
        end as other
    from moments
    where
        (moment <= calendar_years[-1] or later is not null)
        -- Before its start a scenario's years are the base's. Its cohorts cross to its own.
        and (table_source != source) = coalesce(moment < start_year and moment % 1 = 0, false)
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
    table_source,
    own_year,
    coalesce(other[1], own_year) as other_year,
    coalesce((moment - mid_year) / (other[2] - mid_year), 0) as other_weight
from sides
order by source, location, sex, moment

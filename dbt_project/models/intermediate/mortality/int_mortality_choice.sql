{% set series = 'source, location, sex' %}

-- A year can be the first of only one table.
with starting as (
    select
        {{ series }},
        year,
        year_span,
        mid_year,
        last_year,
        schedule_id,
        origin,
        issue is null as is_usable
    from {{ ref('int_mortality_candidates') }}
    qualify row_number() over (
        partition by {{ series }}, year
        order by is_usable desc, preference[1] asc, year_span asc, preference asc, schedule_id desc
    ) = 1
),

-- The UN's 1950-1955 touches 1955, but covers only the years before it.
by_year as (
    select
        *,
        unnest(range(year, last_year + 1))::integer as own_year
    from starting
),

rivals as (
    select
        *,
        own_year < year + year_span as is_covered,
        min(year_span) filter (where is_usable and is_covered)
            over (partition by {{ series }}, own_year) as shortest_span
    from by_year
),

-- A usable table gives way where shorter ones cover all its years, any other where one covers any.
kept as (
    select * from rivals
    window each_table as (partition by {{ series }}, year)
    qualify if(
        is_usable,
        bool_or(is_covered and year_span = shortest_span) over each_table,
        not bool_or(is_covered and shortest_span is not null) over each_table
    )
),

-- Each calendar year goes to the shortest table that covers it, and of those to the nearest.
owners as (
    select
        *,
        row_number() over (
            partition by {{ series }}, own_year
            order by is_covered desc, year_span asc, abs(own_year - mid_year) asc, year desc
        ) = 1 as is_owner
    from kept
)

select
    {{ series }},
    year,
    schedule_id,
    origin,
    list_sort(coalesce(list(own_year) filter (where is_owner), [])) as calendar_years
from owners
group by all

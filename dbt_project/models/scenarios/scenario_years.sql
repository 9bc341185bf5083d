{{ config(materialized='view') }}

with series as (
    select
        *,
        standard_year as moment
    from {{ ref('scenario_series') }}
    where is_covered and assumption != 'forecast'
),

standards as (
    {{ base_tables_at('series') }}
),

-- Those born in the last year that is shown are followed up to the open age group.
years as (
    select
        *,
        unnest(range(start_year, until_year + {{ closing_age() + 2 }}))::integer as year
    from standards
),

-- A path sets out from the standard's e0.
paths as (
    select
        standards.source,
        location,
        sex,
        list_prepend(standards.standard_year, path.years) as knots,
        list_prepend(0, [e0 - standards.ex[1] for e0 in path.e0]) as gains,
        unnest(range(standards.start_year, standards.until_year + {{ closing_age() + 2 }}))
            as year
    from standards
    inner join {{ source('raw', 'scenario_paths') }} as path using (location, sex)
    where path.name = standards.source
),

pieces as (
    select
        *,
        coalesce(marts.piece_of(knots, year), len(knots) - 1) as piece,
        (gains[piece + 1] - gains[piece]) / (knots[piece + 1] - knots[piece]) as pace
    from paths
),

gains as (
    select
        source,
        location,
        year,
        list(sex order by sex) as sexes,
        list(gains[piece] + pace * (year - knots[piece]) order by sex) as by_sex
    from pieces
    group by all
)

select
    years.* exclude (ages, lx, ex),
    years.ages as standard_ages,
    years.lx as standard_lx,
    years.ex as standard_ex,
    years.year - years.standard_year as years_on,
    years.ex[1] + case years.assumption
        when 'constant' then 0
        when 'e0_gain' then years.e0_gain * years_on
        -- A sex with no path of its own gains what the others do.
        when 'e0_path'
            then coalesce(
                gains.by_sex[list_position(gains.sexes, years.sex)], list_avg(gains.by_sex)
            )
    end as target_e0
from years
left join gains using (source, location, year)

{{ config(
    materialized='table_macro',
    meta={'parameters': ['source', 'location', 'sex', 'year']}
) }}

-- Riffe (2015), Eq. 9. Twin: population_by_years_left in yearsleft_udfs/years_left.py.
-- An unqualified source, location, sex or year is a parameter here, never a column.
-- noqa: disable=RF03
with years_ahead as (
    -- T(x), as far into the open group as the oldest with the most years left would get.
    select
        [
            lx[least(x + 1, len(lx))] * ex[least(x + 1, len(lx))]
            * exp(-greatest(x + 1 - len(lx), 0) / ex[-1])
            for x in range({{ oldest_age() + closing_age() + 3 }})
        ] as tx
    from {{ ref('yearly_life_tables') }} as own
    where own.source = source and own.location = location and own.sex = sex and own.year = year
),

by_age as (
    select
        own.source,
        own.location,
        places.location_name,
        own.sex,
        own.year,
        own.open_age,
        unnest(own.ages) as age,
        unnest(own.counts) as people
    from {{ ref('single_age_structures') }} as own
    inner join {{ ref('places') }} as places
        on own.source = places.source and own.location = places.location
    where
        own.source = source and own.location = location and own.sex = sex and own.year = year
        and own.issue is null
),

cells as (
    select
        by_age.*,
        spans.years_left::integer as years_left,
        -- Those who have at least so many years left, on the life table's own scale.
        tx[age + spans.years_left + 1]
        - case when age < open_age then tx[age + spans.years_left + 2] else 0 end as at_least
    from by_age
    cross join years_ahead
    cross join range({{ closing_age() + 1 }}) as spans (years_left)
)

select
    cells.source,
    cells.location,
    cells.location_name,
    cells.sex,
    cells.year,
    cells.age,
    cells.years_left,
    cells.people * greatest(cells.at_least - lead(cells.at_least, 1, 0) over onwards, 0)
    / first_value(cells.at_least) over onwards as population
from cells
window onwards as (partition by cells.age order by cells.years_left)
order by cells.age, cells.years_left

-- Periods may overlap, but a year of `ageing` rests on one table, and on one that touches it.

with years as (
    select
        source,
        location,
        sex,
        year,
        unnest(calendar_years) as calendar_year
    from {{ untested(ref('int_mortality_choice')) }}
)

select
    source,
    location,
    sex,
    calendar_year
from years
group by all
having count(*) > 1 or calendar_year < min(year)

-- Each branch names the life tables itself, so that a filter on location reaches both.
with whole as (
    {{ published_life_tables() }}
),

given as (
    {{ life_table_rows('whole') }}
),

split as (
    {{ published_life_tables('is_split') }}
),

split_by_age as (
    select
        * exclude (ax, lx, ex, mx),
        first_age + kept_ages::integer + unnest(range(len(split_lx)))::integer as age,
        unnest(split_ax) as ax,
        unnest(split_lx) as lx,
        unnest(split_lx[2:]) as next_lx,
        unnest(split_ex) as ex
    from split
),

graduated as (
    select
        *,
        case when next_lx is not null then 1 end as age_span,
        (lx - coalesce(next_lx, 0)) / lx as qx,
        {{ death_rate('coalesce(age_span, 0)', 'qx', 'ax') }} as mx
    from split_by_age
),

by_age as (
    select * from graduated
    union all by name
    select * from given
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
    {{ deaths_and_person_years() }},
    ex,
    not is_single_age as is_graduated,
    age >= open_age and {{ is_extended('open_age') }} as is_extended,
    is_projection
from by_age

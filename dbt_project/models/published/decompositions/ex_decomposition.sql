{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'source', 'sex', 'from_location', 'from_year', 'to_location', 'to_year', 'at_age := 0',
        'to_source := NULL', 'to_sex := NULL'
    ]}
) }}

-- Arriaga (1984), as the mean of its two directions.
-- An unqualified source, sex, from_year or to_year is a parameter here, never a column.
-- noqa: disable=RF03
with asked as (
    select
        1 as side,
        source::varchar as of_source,
        from_location::varchar as of_location,
        sex::varchar as of_sex,
        from_year::integer as of_year
    union all
    select
        2 as side,
        coalesce(to_source, source)::varchar as of_source,
        to_location::varchar as of_location,
        coalesce(to_sex, sex)::varchar as of_sex,
        to_year::integer as of_year
),

known as (
    {{ with_known_names('asked') }}
),

life_tables as (
    select * from {{ ref('period_life_tables') }} as own
    where own.is_shown and own.location in (from_location::varchar, to_location::varchar)
),

candidates as (
    select
        known.*,
        own.year,
        own.year_span,
        own.is_projection,
        own.issue,
        own.ages,
        own.lx,
        own.ex,
        coalesce(own.year = of_year or list_contains(own.calendar_years, of_year), false)
            as is_of_year,
        list(own.year) filter (where own.issue is null) over (partition by side) as usable_years
    from known
    left join life_tables as own
        on of_source = own.source and of_location = own.location and of_sex = own.sex
    qualify
        row_number() over (partition by side order by is_of_year desc, own.year = of_year desc) = 1
),

chosen as (
    select
        candidates.*,
        case
            when not is_of_year or candidates.issue is not null then concat(
                of_source, ' has no life table of ', of_location, ', ', of_sex, ', for ', of_year,
                '.', ' ' || kinds.reason,
                ' The nearest is that of ' || {{ nearest('usable_years', 'of_year') }} || '.'
            )
        end as fault,
        case
            when year != of_year then concat(
                of_year, ' is read from the life table of the ', year_span, ' years from ', year,
                '.'
            )
        end as note
    from candidates
    left join {{ ref('issue_kinds') }} as kinds on candidates.issue = kinds.issue and is_of_year
),

pair as (
    select
        one,
        two,
        list_sort(list_intersect(one.ages, two.ages)) as shared_ages,
        coalesce(one.fault, two.fault, case
            when not coalesce(list_contains(shared_ages, at_age), false) then concat(
                'The two life tables have no age group that starts at ', at_age, '.',
                ' The nearest at_age is ' || {{ nearest('shared_ages', 'at_age') }} || '.'
            )
        end) as fault
    from chosen as one
    inner join chosen as two on one.side = 1 and two.side = 2
),

by_age as (
    select
        *,
        unnest(case when fault is null then shared_ages else [null] end) as age
    from pair
),

columns_by_age as (
    select
        *,
        one.lx[list_position(one.ages, age)] as l1,
        one.ex[list_position(one.ages, age)] as e1,
        two.lx[list_position(two.ages, age)] as l2,
        two.ex[list_position(two.ages, age)] as e2
    from by_age
    where age >= at_age or fault is not null
),

-- What the ages from here on contribute.
onwards as (
    select
        *,
        (l1 / first(l1) over ages + l2 / first(l2) over ages) / 2 * (e2 - e1) as gap
    from columns_by_age
    window ages as (order by age)
)

select
    age,
    lead(age) over ages - age as age_span,
    gap - lead(gap, 1, 0) over ages as contribution,
    (l1 - lead(l1, 1, 0) over ages) / (l1 * e1 - lead(l1 * e1, 1, 0) over ages) as from_mx,
    (l2 - lead(l2, 1, 0) over ages) / (l2 * e2 - lead(l2 * e2, 1, 0) over ages) as to_mx,
    case when one.fault is null then one.year end as from_year,
    case when one.fault is null then one.year_span end as from_year_span,
    case when two.fault is null then two.year end as to_year,
    case when two.fault is null then two.year_span end as to_year_span,
    case when fault is null then one.is_projection or two.is_projection end as is_projection,
    coalesce(fault, nullif(concat_ws(' ', one.note, nullif(two.note, one.note)), '')) as reason
from onwards
window ages as (order by age)
order by age

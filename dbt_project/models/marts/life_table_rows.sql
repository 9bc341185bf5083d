with mortality as (
    select * from {{ ref('int_mortality') }}
    where issue is null
),

by_age as (
    select
        table_id,
        sex,
        mx[1] as m0,
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(mx) as mx,
        unnest(ax) as given_ax,
        -- The neighbouring closed groups give the slope of mortality for Greville's formula.
        unnest(list_prepend(null, mx[:-2])) as mx_before,
        unnest(mx[2:-2]) as mx_after
    from mortality
),

estimated as (
    select
        *,
        case
            when age_span is null then null
            when age = 0 and age_span = 1 then {{ infant_ax('sex', 'mx') }}
            when age = 1 and age_span = 4 then {{ child_ax('sex', 'm0') }}
            when age_span = 1 then if(mx <= 1, 0.5, null)
            when age < 15 then age_span / 2
            when age_span * mx <= 3
                then
                    age_span / 2 - age_span ** 2 / 12 * (mx - coalesce(
                        ln(nullif(mx_after, 0) / nullif(mx_before, 0)) / (2 * age_span),
                        ln(nullif(mx, 0) / nullif(mx_before, 0)) / age_span,
                        0
                    ))
        end as estimated_ax
    from by_age
),

-- An ax is possible if it lies within its age group and keeps qx below 1.
years_lived_by_the_dying as (
    select
        table_id,
        age,
        age_span,
        mx,
        case
            when age_span is null then 1 / mx
            when given_ax <= age_span and given_ax * mx < 1 then given_ax
            when estimated_ax between 0 and age_span and estimated_ax * mx < 1 then estimated_ax
            -- A constant hazard within the group always is.
            else {{ constant_hazard_ax('mx', 'age_span') }}
        end as ax
    from estimated
),

risks as (
    select
        *,
        if(age_span is null, 1, age_span * mx / (1 + (age_span - ax) * mx)) as qx
    from years_lived_by_the_dying
),

-- A window's own product() and sum() group their terms by a row's position among all tables,
-- so loading another country would move the last digits. A list is always taken in order.
survivors as (
    select
        *,
        {{ var('radix') }} * coalesce(list_product(list(1 - qx) over (
            partition by table_id order by age rows between unbounded preceding and 1 preceding
        )), 1) as lx
    from risks
),

person_years as (
    select
        *,
        lx * qx as dx,
        lx * (coalesce(age_span, 0) * (1 - qx) + ax * qx) as nlx
    from survivors
),

person_years_ahead as (
    select
        *,
        list_sum(list(nlx) over (
            partition by table_id order by age rows between current row and unbounded following
        )) as tx
    from person_years
)

select
    *,
    tx / lx as ex
from person_years_ahead
order by table_id, age

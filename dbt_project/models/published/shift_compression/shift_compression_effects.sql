{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'first_year := 1950', 'last_year := 2015', 'population_group := NULL', 'base_year := NULL'
    ]}
) }}

-- An unqualified base_year or last_year is a parameter here, never a column.
with fixed_base as (
    {{ stationary_ratios_since() }}
),

all_steps as (
    select
        steps.* exclude (base_year),
        own.poadr - earlier.poadr as change_on_fixed_base,
        places.mortality_group,
        min(steps.years_apart) over (partition by steps.source) as shortest_step
    from {{ ref('life_table_changes') }} as steps
    inner join {{ ref('places') }} as places using (source, location)
    left join fixed_base as own on {{ same_series('steps', 'own') }} and steps.year = own.year
    left join fixed_base as earlier
        on {{ same_series('steps', 'earlier') }} and steps.base_year = earlier.year
    where
        steps.base_year >= case
            when first_year > last_year then error('first_year comes after last_year')
            else first_year
        end
        and steps.year + steps.year_span - 1 <= last_year
),

changes as (
    select
        source,
        sex,
        years_apart,
        shift,
        compression,
        unnest(['oadr', 'poadr']) as indicator,
        unnest([
            oadr_change, case when base_year is null then poadr_change else change_on_fixed_base end
        ]) as response
    from all_steps
    where
        -- A step across a gap is not a change of the same length.
        years_apart = shortest_step
        and case
            when population_group is null then mortality_group is distinct from 'small'
            when population_group in ('low', 'high', 'small')
                then mortality_group = population_group
            else error('population_group must be ''low'', ''high'' or ''small''')
        end
),

-- Least squares through the origin: s is the shift, c the compression and r the response.
products as (
    select
        source,
        indicator,
        sex,
        years_apart,
        count(response) as n,
        sum(shift * shift) filter (where response is not null) as ss,
        sum(shift * compression) filter (where response is not null) as sc,
        sum(compression * compression) filter (where response is not null) as cc,
        sum(shift * response) as sr,
        sum(compression * response) as cr,
        sum(response * response) as rr,
        list([shift, compression, response]) as points
    from changes
    where shift is not null
    group by all
),

determined as (
    select
        *,
        case
            when n > 2 and ss * cc - sc * sc > 1e-10 * ss * cc and rr > 0 then ss * cc - sc * sc
        end as determinant
    from products
),

fitted as (
    select
        *,
        (cc * sr - sc * cr) / determinant as shift_effect,
        (ss * cr - sc * sr) / determinant as compression_effect
    from determined
),

residuals as (
    select
        *,
        -- From the sums above, a close fit's residuals would be lost in rounding.
        list_sum([
            (own[3] - shift_effect * own[1] - compression_effect * own[2]) ** 2 for own in points
        ]) as unexplained
    from fitted
)

select
    source,
    indicator,
    sex,
    shift_effect,
    sqrt(unexplained / (n - 2) * cc / determinant) as shift_effect_se,
    compression_effect,
    sqrt(unexplained / (n - 2) * ss / determinant) as compression_effect_se,
    1 - unexplained / rr as r2,
    n,
    years_apart,
    case
        when n = 0 and base_year is not null
            then 'No life table of base_year or a later year gives a threshold for these changes.'
        when determinant is null
            then 'The changes are too few or too alike to tell shift from compression.'
    end as reason
from residuals
order by source, indicator, sex

{{ config(materialized='view') }}

with rates as (
    select
        *,
        found > expected as is_high,
        {{ ages_in_words('from_age', 'coalesce(until_age, next_age)') }} as which_ages
    from {{ ref('mortality_patterns') }}
    where from_age is not null
),

in_rates as (
    select
        source,
        location,
        sex,
        year,
        birth_year,
        if(year is null, 'cohort_life_tables', 'life_tables') as view_name,
        if(next_age is null, 'implausible_open_group', 'implausible_jump') as issue,
        case
            when next_age is null
                then format(
                    'At {} it is {:.3g} years, from a rate of {:.3g}. '
                    || 'The ages before suggest a rate of {:.3g}.',
                    which_ages, 1 / found, found, expected
                )
            when until_age is null
                then format(
                    'At age {:.0f} the rate steps to {:.3g}, where the ages before suggest {:.3g}.',
                    from_age, found, expected
                )
            else format(
                'There is a {} at {}: the rate is {:.3g}, where the ages beside suggest {:.3g}.',
                if(is_high, 'spike', 'hole'), which_ages, found, expected
            )
        end || ' The likely cause is ' || case
            when odd_exposure_age = from_age then 'a slipped digit in the population at those ages.'
            when next_age is null
                then 'a slipped digit, misreported ages, or a closed group that was read as open.'
            when until_age is null
                then 'a change of unit, or deaths missing on one side of that age.'
            when from_age = 0 then 'a slipped digit, or a column that is shifted by a row.'
            when until_age > next_age
                then if(is_high, 'a wrong unit at those ages, or a war.', 'missing deaths.')
            when from_age >= 50 and next_age = from_age + 1 and found / expected between 0.2 and 5
                then 'ages that were reported as round numbers.'
            else concat('a slipped digit in the ', if(has_counts, 'deaths', 'rate'), '.')
        end as detail
    from rates
),

populations as (
    select
        *,
        unnest(irregular_population(ages, counts))  -- noqa: AL03
    from {{ ref('int_populations') }}
),

in_populations as (
    select
        source,
        location,
        sex,
        year,
        'population' as view_name,
        ages[list_position(ages, from_age) + 1] as next_age,
        unnest([
            ('implausible_jump', case when from_age is not null then format(
                'The population has {:,.0f} people at {}, where the ages beside suggest {:,.0f}. '
                || 'The likely cause is a slipped digit, or a column that is shifted by a row.',
                found, {{ ages_in_words('from_age', 'coalesce(until_age, next_age)') }}, expected
            ) end),
            ('wide_age_groups', case
                when {{ has_wide_groups('ages') }} then {{ wide_groups_in_words('ages') }}
            end)
        ]) as finding
    from populations
)

select * from in_rates

union all by name

select
    source,
    location,
    sex,
    year,
    'life_tables' as view_name,
    'implausible_jump' as issue,
    format(
        'The exposure at age {:.0f} is out of line with the ages beside it. '
        || 'The likely cause is a slipped digit, or a column that is shifted by a row.',
        odd_exposure_age
    ) as detail
from {{ ref('mortality_patterns') }}
where odd_exposure_age is not null and from_age is null

union all by name

select
    * exclude (next_age, finding),
    finding[1] as issue,
    finding[2] as detail
from in_populations
where finding[2] is not null

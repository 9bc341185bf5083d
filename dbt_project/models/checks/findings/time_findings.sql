{{ config(materialized='view') }}

{% set series = 'source, location, sex, is_cohort, year_span, from_age, until_age' %}
{% set standard_errors = 5 %}
-- A lasting step is more often real than a passing one. HMD's largest at 50 to 79 is 5.5.
{% set lasting_step = 6 %}

with bands as (
    select
        source,
        location,
        sex,
        year,
        birth_year,
        year_span,
        year is null as is_cohort,
        coalesce(year, birth_year) as moment,
        unnest(struct_extract(bands, 'from_age')) as from_age,
        unnest(struct_extract(bands, 'until_age')) as until_age,
        unnest(struct_extract(bands, 'rate')) as rate,
        unnest(struct_extract(bands, 'exposure')) as exposure
    from {{ ref('mortality_patterns') }}
),

-- A table is compared with the one before and the one after, or at an end with the nearest two.
neighbours as (
    select
        *,
        {% for name, function in (('earlier', 'lag'), ('later', 'lead')) %}
            {% for distance in (1, 2) %}
                case
                    when
                        abs({{ function }}(moment, {{ distance }}) over by_time - moment)
                        <= {{ distance }} * greatest(year_span, 2)
                        then {{ function }}((moment, rate, exposure), {{ distance }}) over by_time
                end as {{ name }}_{{ distance }},
            {% endfor %}
        {% endfor %}
        coalesce(earlier_1, later_2, later_1) as one,
        coalesce(later_1, earlier_2, earlier_1) as other,
        -- Wars and epidemics multiply the deaths of the young, but nothing takes them away.
        if(from_age between 1 and 39, 8, 3) as highest_rise,
        if(from_age < 40, 3, 2) as deepest_fall
    from bands
    window by_time as (partition by {{ series }} order by moment)
),

-- The root of a Poisson count has a variance of 1/4.
scored as (
    select
        *,
        {% for name in ('one', 'other') %}
            2 * abs(sqrt(rate) - sqrt({{ name }}[2]))
            / sqrt(1 / nullif(exposure, 0) + 1 / nullif({{ name }}[3], 0)) > {{ standard_errors }}
                as differs_from_{{ name }},
        {% endfor %}
        rate > highest_rise * greatest(one[2], other[2]) as is_high,
        rate * deepest_fall < least(one[2], other[2]) as is_low,
        coalesce((is_high or is_low) and differs_from_one and differs_from_other, false)
            as is_passing
    from neighbours
    where one is not null
),

odd as (
    select * from scored
    window by_time as (partition by {{ series }} order by moment)
    qualify is_passing or (
        from_age >= 40 and earlier_1 is not null and differs_from_one
        and greatest(rate, one[2]) > {{ lasting_step }} * least(rate, one[2])
        and not lag(is_passing) over by_time
    )
),

described as (
    select
        source,
        location,
        sex,
        year,
        birth_year,
        is_cohort,
        bool_or(is_passing) as is_passing,
        -- A neighbour without deaths counts as having one.
        string_agg(format(
            'At {}, mortality {} is {:.3g} times that of {}{}.',
            {{ ages_in_words('from_age', 'until_age') }},
            concat(if(is_cohort, 'of those born in ', 'in '), moment),
            rate / greatest(one[2], 1 / one[3]),
            one[1],
            if(
                is_passing and one != other,
                format(
                    ', and {:.3g} times that of {}',
                    rate / greatest(other[2], 1 / other[3]), other[1]
                ),
                ''
            )
        ), ' ' order by from_age) as comparison,
        bool_or(rate > one[2]) as is_higher
    from odd
    group by all
)

select
    source,
    location,
    sex,
    year,
    -- Those who give a round year of birth are missing from the years beside it.
    birth_year + unnest(if(is_cohort and is_passing, [-1, 0, 1], [0])) as birth_year,
    if(is_cohort, 'cohort_life_tables', 'life_tables') as view_name,
    'implausible_jump' as issue,
    comparison || ' The likely cause is ' || case
        when is_cohort then 'a zigzag between cohorts, from ages reported as round numbers.'
        when is_higher then 'a war, an epidemic, or a wrong unit.'
        else 'missing deaths, or a wrong unit.'
    end as detail
from described

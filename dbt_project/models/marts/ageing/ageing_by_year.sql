{% set working_age, old_age = definition('working_age'), definition('old_age') %}

with curves as not materialized (
    select * from {{ ref('ex_curves') }}('period')
),

standards as (
    select * exclude (year) from curves
    where year = {{ definition('standard_year') }}
),

thresholds as (
    select * from {{ ref('thresholds_by_year') }}({{ definition('remaining_years') }})
),

threshold_errors as (
    select
        source,
        location,
        sex,
        old_age_threshold_se,
        unnest(calendar_years) as year
    from {{ ref('ageing_by_life_table') }}
    where old_age_threshold_se is not null
),

measures as (
    select
        years.*,
        round(people.total, 6) as population,  -- without the binary noise of adding up
        people.first_age,
        people.open_age,
        people.median_age,
        thresholds.old_age_threshold,
        if(thresholds.old_age_threshold is null, null, threshold_errors.old_age_threshold_se)
            as old_age_threshold_se,
        if(people.first_age = 0, people.ages, null) as all_ages,
        standards.ages as standard_ages,
        standards.ex as standard_ex,
        standards.highest_ex as highest_standard_ex,
        curves.ex[list_position(curves.ages, 0)] as e0,
        ex_at_age(curves.ages, curves.ex, 65) as e65,
        ex_at_age(curves.ages, curves.ex, people.median_age) as ex_at_median_age,
        poadr(people.ages, people.counts, {{ old_age }}, {{ working_age }}) as oadr,
        poadr(people.ages, people.counts, thresholds.old_age_threshold, {{ working_age }}) as poadr,
        share_above(all_ages, people.counts, {{ old_age }}) as share_old,
        share_above(all_ages, people.counts, thresholds.old_age_threshold)
            as prospective_share_old,
        mean_remaining_years(all_ages, people.counts, curves.ages, curves.ex)
            as mean_remaining_years,
        list_sum(dying.population[1:5]) / people.total as share_dying_within_5,
        list_sum(dying.population[1:15]) / people.total as share_dying_within_15
    from {{ ref('covered_years') }} as years
    left join thresholds using (source, location, sex, year)
    left join threshold_errors using (source, location, sex, year)
    left join curves using (source, location, sex, year)
    left join standards using (source, location, sex)
    left join {{ ref('age_structures') }} as people using (source, location, sex, year)
    left join {{ ref('years_left_structures') }} as dying using (source, location, sex, year)
)

select
    * exclude (all_ages, standard_ages, standard_ex, highest_standard_ex),
    -- Twin, from here on: the macro ages_in_standard. macros_agree_with_udfs compares the two.
    coalesce(ex_at_median_age > highest_standard_ex, false) as is_capped,
    standard_ages is not null as has_standard,
    if(
        year = {{ definition('standard_year') }} and ex_at_median_age is not null,
        median_age,
        prospective_age(standard_ages, standard_ex, ex_at_median_age)
    ) as prospective_median_age
from measures
order by source, location, sex, year

-- HMD's Methods Protocol, version 6.

with schedules as (
    select * from {{ ref('stg_schedules') }}
    where measure in ('deaths', 'exposures')
),

counts as (
    select
        deaths.* exclude (amounts, measure, ax, ex),
        deaths.amounts as deaths,
        exposures.amounts as exposures,
        -- The curve needs single ages, and an open group that holds next to nobody.
        deaths.is_single_age and deaths.ages[-1] >= 100 as is_smoothed
    from schedules as deaths
    inner join schedules as exposures using (source, location, sex, year, year_span, ages)
    where deaths.measure = 'deaths' and exposures.measure = 'exposures'
    -- Given totals serve only where they cannot be made from women and men.
    qualify
        sex != 'both' or count(*) over (partition by source, location, year, year_span, ages) < 3
),

fitted as (
    select
        *,
        kannisto_rates(ages, deaths, exposures) as smoothed,
        list_min([
            ages[i] for i in generate_series(1, len(ages)) if ages[i] >= 80 and deaths[i] <= 100
        ]) as few_deaths_from
    from counts
),

old_ages as (
    select
        *,
        if(is_smoothed, least(95, min(few_deaths_from) over either_sex), null) as smoothed_from
    from fitted
    window either_sex as (partition by source, location, year, year_span, is_single_age)
),

each_sex as (
    select
        *,
        [
            if(ages[i] >= smoothed_from, smoothed[i], deaths[i] / nullif(exposures[i], 0))
            for i in generate_series(1, len(ages))
        ] as mx
    from old_ages
),

pairs as (
    select
        female.* exclude (sex, mx, deaths, exposures),
        female.mx as female_mx,
        male.mx as male_mx,
        female.deaths as female_deaths,
        male.deaths as male_deaths,
        female.exposures as female_exposures,
        male.exposures as male_exposures,
        smoothed_female_share(female.ages, female.exposures, male.exposures) as share
    from each_sex as female
    inner join each_sex as male using (source, location, year, year_span, ages)
    where female.sex = 'female' and male.sex = 'male'
),

both_sexes as (
    select
        *,
        'both' as sex,
        [
            if(
                ages[i] >= smoothed_from,
                share[i] * female_mx[i] + (1 - share[i]) * male_mx[i],
                (female_deaths[i] + male_deaths[i])
                / nullif(female_exposures[i] + male_exposures[i], 0)
            )
            for i in generate_series(1, len(ages))
        ] as mx,
        -- Only a0 is known here. The life table supplies the rest.
        if(ages[1] = 0 and ages[2] = 1, [
            (
                female_deaths[1] * {{ infant_ax("'female'", 'female_mx[1]') }}
                + male_deaths[1] * {{ infant_ax("'male'", 'male_mx[1]') }}
            ) / nullif(female_deaths[1] + male_deaths[1], 0)
        ], null) as ax
    from pairs
),

all_sexes as (
    select * from each_sex
    union all by name
    select * from both_sexes
)

select
    source,
    location,
    sex,
    year,
    year_span,
    mid_year,
    last_year,
    last_estimate_year,
    file_id,
    is_single_age,
    ages,
    mx,
    ax
from all_sexes

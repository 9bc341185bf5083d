-- HMD's Methods Protocol, version 6.

{% set each_group = 'i in generate_series(1, len(ages))' %}

with counts as (
    select
        *,
        [deaths[i] + exposures[i] is not null for {{ each_group }}] as is_known,
        -- The curve needs single ages, and an open group that holds next to nobody.
        is_single_age and coalesce(ages[list_position(is_known, false)], ages[-1]) >= 100
            as is_smoothed
    from {{ ref('stg_counts') }}
),

fitted as (
    select
        *,
        kannisto_rates(
            ages,
            [if(is_known[i], deaths[i], 0) for {{ each_group }}],
            [if(is_known[i], exposures[i], 0) for {{ each_group }}]
        ) as curve,
        list_min([ages[i] for {{ each_group }} if ages[i] >= 80 and deaths[i] <= 100])
            as few_deaths_from
    from counts
),

old_ages as (
    select
        *,
        if(is_smoothed, least(95, min(few_deaths_from) over either_sex), null) as smoothed_from,
        -- A handful of deaths can give a curve that does not rise. The table then closes earlier.
        if(curve[-1] > curve[-2] or curve[-1] > 0.5, curve, null) as smoothed
    from fitted
    window either_sex as (
        partition by source, location, year, year_span, is_single_age, sex = 'both'
    )
),

each_sex as (
    select
        *,
        'given' as origin,
        [
            if(ages[i] >= smoothed_from, smoothed[i], deaths[i] / nullif(exposures[i], 0))
            for {{ each_group }}
        ] as mx
    from old_ages
),

pairs as (
    select
        female.* exclude (
            sex, origin, schedule_ids, is_outdated, smoothed_from, is_single_age,
            ages, mx, ax, printed_ex, deaths, exposures
        ),
        list_concat(female.schedule_ids, male.schedule_ids) as schedule_ids,
        female.is_outdated or male.is_outdated as is_outdated,
        female.mx as female_mx,
        male.mx as male_mx,
        female.ax as female_ax,
        male.ax as male_ax,
        {{ common_ages('female.ages', 'male.ages') }} as shared_ages,
        female.ages = male.ages as have_same_ages,
        {{ regrouped('female.ages', 'female.deaths', 'shared_ages') }} as female_deaths,
        {{ regrouped('male.ages', 'male.deaths', 'shared_ages') }} as male_deaths,
        {{ regrouped('female.ages', 'female.exposures', 'shared_ages') }} as female_exposures,
        {{ regrouped('male.ages', 'male.exposures', 'shared_ages') }} as male_exposures,
        case when have_same_ages and male.is_smoothed then female.smoothed_from end as smoothed_from
    from each_sex as female
    inner join each_sex as male using (source, location, year, year_span)
    where female.sex = 'female' and male.sex = 'male' and len(shared_ages) > 1
    qualify row_number() over (
        partition by source, location, female.schedule_id
        order by len(shared_ages) desc, male.schedule_id desc
    ) = 1
),

summed as (
    select
        *,
        'both' as sex,
        'summed' as origin,
        shared_ages as ages,
        {{ are_single('ages') }} as is_single_age,
        {{ added('female_deaths', 'male_deaths') }} as deaths,
        {{ added('female_exposures', 'male_exposures') }} as exposures,
        smoothed_female_share(
            ages,
            [coalesce(each, 0) for each in female_exposures],
            [coalesce(each, 0) for each in male_exposures]
        ) as share
    from pairs
),

both_sexes as (
    select
        *,
        [
            if(
                ages[i] >= smoothed_from,
                share[i] * female_mx[i] + (1 - share[i]) * male_mx[i],
                deaths[i] / nullif(exposures[i], 0)
            )
            for {{ each_group }}
        ] as mx,
        -- Weighted by deaths. Unless the file has them, only a0 is known here.
        case
            when have_same_ages and female_ax is not null and male_ax is not null
                then [
                    (female_deaths[i] * female_ax[i] + male_deaths[i] * male_ax[i])
                    / nullif(deaths[i], 0)
                    for {{ each_group }}
                ]
            when ages[1] = 0 and ages[2] = 1 then [
                (
                    female_deaths[1] * {{ infant_ax("'female'", 'female_mx[1]') }}
                    + male_deaths[1] * {{ infant_ax("'male'", 'male_mx[1]') }}
                ) / nullif(deaths[1], 0)
            ]
        end as ax
    from summed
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
    schedule_id,
    origin,
    schedule_ids,
    file_id,
    is_outdated,
    is_single_age,
    ages,
    mx,
    ax,
    printed_ex,
    ex_tolerance,
    deaths,
    exposures,
    exposure_kind,
    smoothed_from
from all_sexes

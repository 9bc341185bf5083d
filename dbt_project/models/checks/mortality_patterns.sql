with people as (
    select
        source,
        location,
        sex,
        year,
        ages,
        counts
    from {{ ref('int_populations') }}
),

periods as (
    select
        own.source,
        own.location,
        own.sex,
        own.year,
        own.year_span,
        own.ages,
        own.mx,
        own.exposures is not null as has_counts,
        coalesce(own.exposures, likely_exposures(
            people.ages,
            if(own.year_span = 1, people.counts, [own.year_span * each for each in people.counts]),
            own.ages,
            own.mx
        )) as exposures,
        own.open_age + 1 as until_age
    from {{ ref('int_life_tables') }} as own
    left join people
        on {{ same_series('own', 'people') }} and floor(own.mid_year) = people.year
    where own.issue is null
),

chosen_cohorts as (
    select * from {{ ref('int_cohort_verdicts') }}
    where is_chosen
),

-- Below 50, wars and epidemics leave true spikes in a cohort. Whole five-year spans keep the
-- groupings of a batch few.
old_ages as (
    select
        *,
        [
            i for i in generate_series(1, len(ages))
            if ages[i] between greatest(50, ceil(ages[1] / 5) * 5) and least(90, ages[-1] // 5 * 5)
        ] as used
    from {{ ref('stg_cohorts') }}
    semi join chosen_cohorts using (source, location, sex, birth_year, method)
),

cohort_rates as (
    select
        source,
        location,
        sex,
        birth_year,
        list_select(ages, used) as ages,
        [{{ death_rate(1, 'qx[i]', 'ax[i]') }} for i in used] as mx
    from old_ages
    where len(used) > 10
),

schedules as (
    select * from periods
    union all by name
    select
        *,
        1 as year_span,
        false as has_counts,
        likely_exposures(null, null, ages, mx) as exposures,
        ages[-1] as until_age
    from cohort_rates
),

judged as (
    select
        *,
        irregular_rates(ages, mx, exposures, until_age) as irregularity,
        mortality_by_band(ages, mx, exposures) as bands
    from schedules
)

select
    source,
    location,
    sex,
    year,
    birth_year,
    year_span,
    has_counts,
    unnest(irregularity),  -- noqa: AL03
    bands,
    ages[list_position(ages, struct_extract(irregularity, 'from_age')) + 1] as next_age,
    case
        when has_counts then struct_extract(irregular_population(ages, exposures), 'from_age')
    end as odd_exposure_age
from judged

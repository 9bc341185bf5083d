{{ config(schema='marts') }}

{% set series = 'source, location, sex, measure, year_span, is_single_age' %}
-- HMD stamps the files of one release days or weeks apart.
{% set days_of_one_release = 90 %}
-- The largest real steps in HMD are 5.5, after an epidemic in Iceland, and 1.54.
{% set mortality_jump = 6 %}
{% set count_jump = 1.75 %}
{% set age_spike = 8 %}

with files as (
    select * from {{ source('raw', 'files') }}
),

schedules as not materialized (
    select
        files.source,
        files.provider,
        schedules.*
    from {{ source('raw', 'schedules') }} as schedules
    inner join files using (file_id)
    where schedules.is_current
),

-- One pass over the lists. A magnitude is a total, or the mortality at ages 50 to 79.
summaries as materialized (
    select
        * exclude (ages, amounts, ax, ex),
        case
            when measure in ('population', 'deaths', 'exposures')
                then if(list_count(amounts) = len(amounts), list_sum(amounts), null)
            when measure in ('life_table', 'rates', 'qx')
                then list_avg(amounts[list_position(ages, 50):list_position(ages, 80) - 1])
            when measure = 'lx'
                then ln(
                    nullif(amounts[list_position(ages, 50)], 0)
                    / nullif(amounts[list_position(ages, 80)], 0)
                )
        end as magnitude,
        measure in ('life_table', 'rates', 'qx', 'lx') as is_mortality
    from schedules
),

-- A fault is mended by a later file that has the table.
left_out as (
    select
        files.source,
        faults.location,
        faults.sex,
        faults.year,
        faults.measure,
        faults.issue,
        format(
            'A table of {} was left out. {}, {}',
            replace(faults.measure, 'life_table', 'rates'), files.file_name, faults.detail
        ) as reason
    from {{ source('raw', 'faults') }} as faults
    inner join files using (file_id)
    anti join summaries as later
        on
            (files.source, faults.location, faults.measure, faults.sex, faults.year)
            = (later.source, later.location, later.measure, later.sex, later.year)
            and faults.file_id < later.file_id
    qualify row_number() over (
        partition by files.source, faults.location, faults.measure, faults.sex, faults.year
        order by faults.file_id desc, faults.detail asc
    ) = 1
),

mortality as (
    select * from summaries
    where is_mortality
),

exposures as (
    select * from schedules
    where measure = 'exposures'
),

-- Deaths matter only where nothing else gives the year's rates.
counts as (
    select
        deaths.*,
        exposures.amounts as exposed
    from schedules as deaths
    anti join mortality using (source, location, sex, year)
    left join exposures using (source, location, sex, year, year_span, ages)
    where deaths.measure = 'deaths'
),

unexposed as (
    select
        source,
        location,
        sex,
        year,
        'deaths_without_exposure' as issue,
        -- Higher up, an exposure may have been rounded to nothing.
        [
            ages[i] for i in generate_series(1, len(ages))
            if ages[i] < 95 and amounts[i] > 0 and coalesce(exposed[i], 0) = 0
        ][1] as first_age,
        if(
            exposed is null,
            'No exposures are loaded for the same period and age groups as these deaths.',
            format('There are deaths at age {}, but no exposure.', first_age)
        ) as reason
    from counts
    qualify
        (exposed is null or first_age is not null)
        and bool_and(exposed is null) over (partition by source, location, sex, year)
        = (exposed is null)
),

releases as (
    select
        used.source,
        used.location,
        'mixed_releases' as issue,
        min(files.release_date) as oldest,
        max(files.release_date) as newest,
        if(
            newest - oldest > {{ days_of_one_release }},
            format(
                'Tables of different releases are in use, from {} ({}) to {} ({}).',
                oldest, first(files.file_name order by files.release_date, files.file_name),
                newest, last(files.file_name order by files.release_date, files.file_name)
            ),
            format(
                'An update replaces some tables, but not those of {}.',
                min(files.file_name) filter (where files.is_update is not true)
            )
        ) as reason
    from summaries as used
    inner join files using (file_id)
    group by used.source, used.location
    having
        newest - oldest > {{ days_of_one_release }}
        or count(distinct files.is_update is true) > 1
),

steps as (
    select
        *,
        lag(year) over by_year as year_before,
        lag(year + year_span) over by_year as next_year_before,
        magnitude / nullif(lag(magnitude) over by_year, 0) as ratio
    from summaries
    window by_year as (partition by {{ series }}, month(reference_date) order by year)
),

jumps as (
    select
        source,
        location,
        sex,
        year,
        measure,
        'implausible_jump' as issue,
        format(
            '{} is {:.3g} times that of {}.',
            if(is_mortality, 'Mortality at ages 50 to 79', 'The total of ' || measure),
            ratio, year_before
        ) as reason
    from steps
    -- Wars and epidemics multiply deaths, mostly of the young, so their total is no guide.
    where
        year = next_year_before and measure != 'deaths'
        and greatest(ratio, 1 / ratio)
        > if(is_mortality, {{ mortality_jump }}, {{ count_jump }} * year_span)
),

-- A slipped decimal point. The providers' tables are computed, not typed.
spikes as (
    select
        source,
        location,
        sex,
        year,
        measure,
        'implausible_jump' as issue,
        [
            ages[i] for i in generate_series(2, len(ages) - 2)
            if ages[i] between 5 and 89 and least(amounts[i - 1], amounts[i + 1]) > 0
            and amounts[i] > if(measure in ('population', 'exposures'), 100, 0.01)
            and amounts[i] > {{ age_spike }} * greatest(amounts[i - 1], amounts[i + 1])
        ][1] as first_age,
        format(
            'The value at age {} is over {{ age_spike }} times those beside it.', first_age
        ) as reason
    from schedules
    where
        provider is null and measure in ('life_table', 'rates', 'qx', 'population', 'exposures')
        and first_age is not null
),

overlapping as (
    select
        source,
        location,
        sex,
        year,
        'overlapping_periods' as issue,
        format(
            'This period overlaps the one from {}, and a year has only one life table.', year_before
        ) as reason
    from steps
    where year < next_year_before and (is_mortality or measure = 'deaths')
),

totals as (
    select
        source,
        location,
        'both' as sex,
        year,
        measure,
        'sexes_do_not_add_up' as issue,
        sum(magnitude) filter (where sex != 'both') as summed,
        sum(magnitude) filter (where sex = 'both') as given,
        format(
            'The total of {} is {:.0f}, but women and men add up to {:.0f}.', measure, given, summed
        ) as reason
    from summaries
    where not is_mortality
    group by source, location, year, measure, year_span, is_single_age, reference_date
    -- Small counts are rounded, or blurred for privacy.
    having count(magnitude) = 3 and abs(summed - given) > 0.01 * given + 100
),

other_dates as (
    select
        source,
        location,
        sex,
        year,
        'population' as measure,
        'other_reference_date' as issue,
        format(
            'The population of {} is not used, since this series is for {}.',
            coalesce(max(reference_date)::varchar, 'no stated day'),
            if(max(reference_date) is null, 'a stated one', 'a later day of the year')
        ) as reason
    from summaries
    where measure = 'population'
    group by source, location, sex, year
    qualify
        coalesce(max(month(reference_date)), 0)
        < max(max(month(reference_date))) over (partition by source, location)
),

undated as (
    select
        source,
        location,
        'population' as measure,
        'no_reference_date' as issue,
        'The file does not say which day its population is for. --reference-date does.' as reason
    from summaries
    where measure = 'population'
    group by source, location
    having count(reference_date) = 0
),

grouped_cohorts as (
    select
        source,
        location,
        sex,
        'cohort' as measure,
        'grouped_cohorts' as issue,
        'Cohorts are loaded only by groups of ages or years. The views need single ones.' as reason
    from summaries
    where measure in ('cohort_life_table', 'cohort_rates')
    group by source, location, sex
    having not bool_or(is_single_age and year_span = 1)
),

found as (
    select * from left_out
    union all by name
    select * from unexposed
    union all by name
    select * from releases
    union all by name
    select * from jumps
    union all by name
    select * from spikes
    union all by name
    select * from overlapping
    union all by name
    select * from totals
    union all by name
    select * from other_dates
    union all by name
    select * from undated
    union all by name
    select * from grouped_cohorts
)

select distinct
    source,
    location,
    sex,
    year,
    case
        when issue = 'mixed_releases' then 'sources'
        when measure = 'population' then 'population'
        when measure like 'cohort%' then 'cohort_life_tables'
        else 'life_tables'
    end as view_name,
    issue,
    if(issue like '%reference_date' or issue = 'grouped_cohorts', 'info', 'warning') as severity,
    reason
from found

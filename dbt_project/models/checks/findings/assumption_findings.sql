{{ config(materialized='view') }}

{% set key = 'source, location, sex, year' %}

with used as (
    select
        schedules.*,
        files.path,
        files.checksum,
        {{ view_of_measure() }} as view_name,
        measure in ('deaths', 'exposures', 'population') as is_count,
        case when of_unknown_age > 0 then of_unknown_age / (of_unknown_age + list_sum(amounts)) end
            as unknown_share,
        -- Small counts can agree by chance, and so can the first two single ages of a population.
        case
            when
                amounts[-1] = amounts[-2] and ages[-1] <= 100
                and if(is_count, amounts[-1] >= 100, amounts[-1] between 0.01 and 0.99)
                then len(ages)
            when
                amounts[1] = amounts[2]
                and amounts[1] >= if(is_count, if(is_single_age, 1e4, 100), 0.002)
                then 2
        end as repeat_group
    from {{ ref('stg_schedules') }} as schedules
    inner join {{ source('raw', 'files') }} as files using (file_id)
    semi join {{ ref('schedule_uses') }} as uses
        on
            schedules.source = uses.source
            and schedules.location = uses.location
            and schedules.schedule_id = uses.schedule_id
            and uses.is_used
    where files.provider is null
),

of_schedules as (
    select
        {{ key }},
        view_name,
        unnest([
            (if(unknown_share > 0.05, 'many_of_unknown_age', 'unknown_age'), case
                when unknown_share is not null then format(
                    'Of the {}, {:.3g}% have no age, and are {}.',
                    measure, 100 * unknown_share,
                    if(view_name = 'population', 'left out', 'spread over the ages in proportion')
                )
            end),
            -- A table that is rounded coarsely, or is flat, repeats its numbers elsewhere too.
            ('repeated_value', case
                when repeat_group is null or measure = 'lx' then null
                when len([i for i in range(1, len(ages)) if amounts[i] = amounts[i + 1]]) = 1
                    then format(
                        'In the {}, ages {} and {} both have {}.',
                        measure, ages[repeat_group - 1], ages[repeat_group], amounts[repeat_group]
                    )
            end),
            ('earlier_version', case when is_outdated then format(
                'The file is {}. `yearsleft unload {}` takes that version out.', path, checksum
            ) end)
        ]) as finding
    from used
),

counted as (
    select
        *,
        -- Higher up, an exposure may have been rounded to nothing.
        [
            ages[i] for i in generate_series(1, len(ages))
            if ages[i] < 95 and deaths[i] > 0 and exposures[i] = 0
        ][1] as unexposed_age
    from {{ ref('stg_rates_from_counts') }}
    semi join {{ ref('int_mortality_choice') }} using (source, location, schedule_id, origin)
),

of_counts as (
    select
        {{ key }},
        'life_tables' as view_name,
        unnest([
            (
                'deaths_without_exposure',
                'There are deaths at age ' || unexposed_age || ', but no exposure.'
            ),
            ('population_as_exposure', if(exposure_kind = 'population', '', null)),
            ('pooled_population', case when exposure_kind = 'pooled_population' then format(
                'If it is the mean of the {} years and the deaths are their sum, every rate is {} '
                || 'times too high.', year_span, year_span
            ) end)
        ]) as finding
    from counted
),

findings as (
    select * from of_schedules
    union all
    select * from of_counts
)

select
    * exclude (finding),
    finding[1] as issue,
    finding[2] as detail
from findings
where finding[2] is not null

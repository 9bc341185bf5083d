{{ config(materialized='view', meta={'only_with': 'deaths'}) }}

{% set period = 'source, location, sex, year, year_span' %}

with schedules as not materialized (
    select * from {{ ref('stg_schedules') }}
),

-- Those of unknown age are spread in proportion.
counts as not materialized (
    select
        * replace (
            if(
                of_unknown_age > 0 and list_sum(amounts) > 0,
                [each * (1 + of_unknown_age / list_sum(amounts)) for each in amounts],
                amounts
            ) as amounts
        )
    from schedules
),

deaths as not materialized (
    select * from counts
    where measure = 'deaths'
),

of_the_period as (
    select
        {{ period }},
        ages,
        amounts,
        [schedule_id] as schedule_ids,
        (load_order, file_id) as latest_file,
        is_outdated,
        if(measure = 'exposures', 'exposures', 'pooled_population') as exposure_kind
    from counts
    where measure = 'exposures' or (measure = 'population' and year_span > 1)
),

loaded_exposures as (
    select * from schedules
    where measure = 'exposures'
),

unexposed as (
    select distinct {{ period }}
    from deaths
    anti join loaded_exposures using ({{ period }})
),

-- The mid-year populations of all a period's years will do, or those around its middle.
of_its_years as (
    select
        unexposed.*,
        people.ages,
        list(people.amounts order by people.year) as by_year,
        list(people.schedule_id order by people.year) as schedule_ids,
        max((people.load_order, people.file_id)) as latest_file,
        bool_or(people.is_outdated) as is_outdated
    from counts as people
    inner join unexposed on {{ same_series('people', 'unexposed') }}
    where
        people.measure = 'population' and people.year_span = 1
        and coalesce(month(people.reference_date), 7) = 7
        and people.year between unexposed.year and unexposed.year + unexposed.year_span - 1
    group by
        unexposed.source, unexposed.location, unexposed.sex, unexposed.year, unexposed.year_span,
        people.ages, month(people.reference_date)
    having avg(people.year) = unexposed.year + (unexposed.year_span - 1) / 2
),

exposures as (
    select * from of_the_period
    union all by name
    select
        * exclude (by_year),
        [
            if(list_count(counted) = len(counted), year_span * list_avg(counted), null)
            for counted in [[own[i] for own in by_year] for i in generate_series(1, len(ages))]
        ] as amounts,
        'population' as exposure_kind
    from of_its_years
),

pairs as (
    select
        deaths.* exclude (
            ages, measure, lx, reference_date, of_unknown_age, is_outdated, file_id, load_order
        ),
        deaths.ages as death_ages,
        exposures.ages as exposure_ages,
        exposures.amounts as exposed,
        exposures.exposure_kind,
        list_prepend(deaths.schedule_id, exposures.schedule_ids) as schedule_ids,
        deaths.is_outdated or exposures.is_outdated as is_outdated,
        -- Of two files that do not fit together, the later one is held to be at fault.
        greatest((deaths.load_order, deaths.file_id), exposures.latest_file)[2] as file_id,
        {{ common_ages('deaths.ages', 'exposures.ages') }} as shared_ages
    from deaths
    inner join exposures using ({{ period }})
    where len(shared_ages) > 1
    qualify row_number() over (
        partition by source, location, deaths.schedule_id
        order by
            exposures.is_outdated asc,
            exposures.exposure_kind = 'exposures' desc,
            len(shared_ages) desc,
            exposures.schedule_ids desc
    ) = 1
)

select
    * exclude (amounts, ax, ex, is_single_age, death_ages, exposure_ages, exposed, shared_ages),
    shared_ages as ages,
    {{ are_single('shared_ages') }} as is_single_age,
    {{ regrouped('death_ages', 'amounts', 'shared_ages') }} as deaths,
    {{ regrouped('exposure_ages', 'exposed', 'shared_ages') }} as exposures,
    if(death_ages = shared_ages, ax, null) as ax,
    case
        when ex is not null then [ex[list_position(death_ages, age)] for age in shared_ages]
    end as printed_ex
from pairs

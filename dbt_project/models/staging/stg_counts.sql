{{ config(materialized='view') }}

{% set period = 'source, location, sex, year, year_span' %}

with schedules as not materialized (
    select * from {{ ref('stg_schedules') }}
),

-- Those of unknown age are spread in proportion.
counts as not materialized (
    select * replace (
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

unexposed as (
    select distinct {{ period }}
    from deaths
    anti join (select * from schedules where measure = 'exposures') using ({{ period }})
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
        list_transform(
            list_reduce(by_year, lambda so_far, own: {{ added('so_far', 'own') }}),
            lambda summed: summed * year_span / len(by_year)
        ) as amounts,
        'population' as exposure_kind
    from of_its_years
),

pairs as (
    select
        deaths.* exclude (
            measure, lx, reference_date, of_unknown_age, is_outdated, file_id, load_order
        ),
        exposures.ages as exposure_ages,
        exposures.amounts as exposures,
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
    * exclude (ages, amounts, ax, ex, is_single_age, exposure_ages, exposures, shared_ages),
    shared_ages as ages,
    shared_ages[-1] - shared_ages[1] < len(shared_ages) as is_single_age,
    {{ regrouped('pairs.ages', 'amounts', 'shared_ages') }} as deaths,
    {{ regrouped('exposure_ages', 'pairs.exposures', 'shared_ages') }} as exposures,
    if(pairs.ages = shared_ages, pairs.ax, null) as ax,
    list_select(ex, [list_position(pairs.ages, age) for age in shared_ages]) as printed_ex
from pairs

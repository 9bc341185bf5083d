{{ config(materialized='view') }}

{% set key = 'source, location, sex, year' %}

with loaded as not materialized (
    select
        files.source,
        files.file_name,
        schedules.* exclude (ages, amounts, ax, ex, lx),
        {{ view_of_measure() }} as view_name,
        concat(
            {{ measure_in_words('measure') }},
            if(year_span > 1, concat(' for ', year, '-', last_year), ''), ' in ', files.file_name
        ) as what
    from {{ source('raw', 'schedules') }} as schedules
    inner join {{ source('raw', 'files') }} as files using (file_id)
),

withheld_populations as (
    select * from {{ ref('withheld_tables') }}
    where issue = 'impossible_population'
),

unused as (
    select * from loaded
    anti join {{ ref('schedule_uses') }} using (source, location, schedule_id)
    anti join withheld_populations using ({{ key }}, view_name, file_id)
),

chosen_tables as (
    select
        source,
        location,
        sex,
        unnest(calendar_years) as year,
        'life_tables' as view_name,
        schedule_id,
        origin
    from {{ ref('int_mortality_choice') }}
    union all by name
    select
        source,
        location,
        sex,
        year,
        schedule_id,
        'population' as view_name,
        if(is_derived_from_sexes, 'summed', 'given') as origin
    from {{ ref('int_populations') }}
    union all by name
    select
        source,
        location,
        sex,
        birth_year as year,
        'cohort_life_tables' as view_name,
        schedule_id
    from {{ ref('int_cohort_verdicts') }}
    where is_chosen
),

verdicts as not materialized (
    select
        source,
        location,
        schedule_id,
        origin,
        issue,
        first_age,
        first_ex
    from {{ ref('int_mortality_verdicts') }}
),

winners as (
    select
        chosen_tables.* exclude (schedule_id, origin),
        loaded.year_span as winning_span,
        loaded.is_single_age as wins_by_single_age,
        if(origin != 'given', 'the sum of women and men, from the ', 'the ') || loaded.what
            as winner,
        verdicts.issue as winners_issue,
        verdicts.first_age as winning_age,
        verdicts.first_ex as winning_ex
    from chosen_tables
    inner join loaded using (source, location, schedule_id)
    left join verdicts using (source, location, schedule_id, origin)
    semi join unused
        on {{ same_series('chosen_tables', 'unused') }} and chosen_tables.year = unused.year
),

rivals as (
    select
        unused.*,
        winners.winner,
        winners.winners_issue,
        verdicts.first_age,
        verdicts.first_ex,
        winners.winning_ex,
        -- Other age groups alone move e(x) a little.
        unused.year_span = winners.winning_span and verdicts.first_age = winners.winning_age
        and verdicts.issue is null and abs(verdicts.first_ex - winners.winning_ex)
        > {{ var('same_table_gap') }} * if(unused.is_single_age = winners.wins_by_single_age, 1, 5)
            as disagrees
    from unused
    left join winners using ({{ key }}, view_name)
    left join verdicts
        on
            unused.source = verdicts.source
            and unused.location = verdicts.location
            and unused.schedule_id = verdicts.schedule_id
            and verdicts.origin = 'given'
),

judged as (
    select
        *,
        case
            when not is_current then 'replaced'
            when
                bool_or(disagrees) over (partition by {{ key }}, year_span, file_id, view_name)
                then 'tables_disagree'
            when winner is not null then 'not_used'
            when measure = 'deaths' then 'deaths_without_exposure'
            when view_name = 'cohort_life_tables' and (year_span > 1 or not is_single_age)
                then 'grouped_cohorts'
            when view_name = 'population' then 'other_reference_date'
            else 'not_used'
        end as issue
    from rivals
    -- Where no table has rates, that says it all.
    where winners_issue is distinct from 'missing_rates' or not is_current
)

select
    source,
    location,
    sex,
    if(view_name = 'cohort_life_tables', null, year) as year,
    if(view_name = 'cohort_life_tables', year, null) as birth_year,
    view_name,
    issue,
    concat(
        'Not used: the ', string_agg(distinct what, ', the ' order by what), '. ',
        coalesce('Used instead: ' || min(winner) || '.', case
            when issue = 'replaced' then 'An earlier version of that file was put back.'
            when issue = 'deaths_without_exposure'
                then 'No exposures or mid-year population are loaded for that period.'
            when issue = 'other_reference_date'
                then 'Its day is ' || coalesce(min(reference_date)::varchar, 'not stated') || '.'
            when view_name = 'cohort_life_tables' then 'No cohort is made from them.'
            else 'No deaths are loaded for that period.'
        end),
        min(format(
            ' e({}) is {:.2f}, but would be {:.2f}.', first_age, winning_ex, first_ex
        )) filter (where disagrees)
    ) as detail
from judged
group by source, location, sex, year, view_name, issue

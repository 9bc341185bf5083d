{{ config(materialized='view') }}

{% set period = 'source, location, sex, year, year_span' %}

with candidates as not materialized (
    select * from {{ ref('int_mortality_candidates') }}
),

-- The deaths behind each rate. A fitted rate has those that it implies, and a fitted open group at
-- least those of the five years of age that it carries on.
counts as (
    select
        {{ period }},
        ages,
        first_ex,
        len(list_filter(ages, lambda age: age <= open_age - 5)) as last_five,
        list_sum(deaths) as total_deaths,
        list_append(exposures[:open_group - 1], coalesce(list_sum(exposures[open_group:]), 0))
            as exposed,
        [
            case
                when i = open_group and open_rate is not null
                    then greatest(open_rate * exposed[i], list_sum(deaths[last_five:i - 1]), 1)
                when ages[i] >= smoothed_from then mx[i] * greatest(exposed[i], 1)
                else deaths[i]
            end
            for i in generate_series(1, open_group)
        ] as dying
    from candidates
    where method = 'deaths_and_exposures' and deaths is not null and issue is null
    qualify row_number() over (partition by {{ period }}, ages order by preference, schedule_id) = 1
),

chosen as (
    select * from candidates
    inner join {{ ref('int_mortality_choice') }}
        using (source, location, sex, year, schedule_id, origin)
)

select
    chosen.source,
    chosen.location,
    chosen.sex,
    chosen.year,
    chosen.year_span,
    chosen.mid_year,
    chosen.last_year,
    chosen.calendar_years,
    chosen.last_estimate_year,
    chosen.file_id,
    chosen.method,
    chosen.origin,
    chosen.is_single_age,
    chosen.origin = 'weighted' as is_derived_from_sexes,
    chosen.issue,
    chosen.ages,
    chosen.mx,
    chosen.given_ax,
    counts.total_deaths,
    counts.dying as deaths,
    [coalesce(each, 0) for each in counts.exposed] as exposures
from chosen
-- Rates that the loaded counts give too were made from those deaths.
left join counts
    on
        {{ same_series('chosen', 'counts') }}
        and chosen.year = counts.year
        and chosen.year_span = counts.year_span
        and chosen.ages = counts.ages
        and abs(chosen.first_ex - counts.first_ex) <= {{ var('same_table_gap') }}

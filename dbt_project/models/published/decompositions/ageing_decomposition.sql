{{ config(
    materialized='table_macro',
    meta={'parameters': [
        'from_year', 'to_year', 'remaining_years := {remaining_years}',
        'working_age := {working_age}'
    ]}
) }}

{% set series = 'source, location, sex' %}

with series as (
    select
        {{ series }},
        location_name,
        list(year order by year) filter (where coalesce(table_issue, population_issue) is null)
            as complete_years
    from {{ ref('covered_years') }}
    group by all
),

thresholds as (
    select * from {{ ref('thresholds_by_year') }}(remaining_years)
    where year in (from_year::integer, to_year::integer)
),

sides as (
    select
        series.*,
        asked.side,
        asked.year,
        years.is_projection,
        case when years.year is null then 'no_life_table' else years.table_issue end as table_issue,
        years.population_issue,
        thresholds.old_age_threshold,
        case when thresholds.old_age_threshold is null then 'no_threshold' end as threshold_issue
    from series
    cross join (values (1, from_year::integer), (2, to_year::integer)) as asked (side, year)
    left join {{ ref('covered_years') }} as years using ({{ series }}, year)
    left join thresholds using ({{ series }}, year)
),

-- Each year's population under each year's mortality.
crossed as (
    select
        own.* exclude (table_issue, old_age_threshold, threshold_issue),
        mortality.side as mortality_side,
        mortality.table_issue,
        mortality.old_age_threshold,
        mortality.threshold_issue
    from sides as own
    inner join sides as mortality using ({{ series }})
),

ratios as (
    {{ measures_above('crossed') }}
),

four_ratios as (
    select
        {{ series }},
        location_name,
        complete_years,
        coalesce(bool_or(is_projection), false) as is_projection,
        max(poadr) filter (where mortality_side = 1 and side = 1) as from_poadr,
        max(poadr) filter (where mortality_side = 2 and side = 1) as with_new_mortality,
        max(poadr) filter (where mortality_side = 1 and side = 2) as with_new_population,
        max(poadr) filter (where mortality_side = 2 and side = 2) as to_poadr,
        first(year order by mortality_side != side, side) filter (where poadr is null)
            as faulty_year,
        first(reason order by mortality_side != side, side) filter (where poadr is null) as cause
    from ratios
    group by all
)

select
    source,
    location,
    location_name,
    sex,
    from_year::integer as from_year,
    to_year::integer as to_year,
    from_poadr,
    to_poadr,
    to_poadr - from_poadr as poadr_change,
    (with_new_mortality - from_poadr + to_poadr - with_new_population) / 2 as due_to_mortality,
    (with_new_population - from_poadr + to_poadr - with_new_mortality) / 2 as due_to_age_structure,
    is_projection,
    faulty_year || ': ' || cause || coalesce(
        ' The nearest year with a life table and a population is '
        || nullif({{ nearest('complete_years', 'faulty_year') }}, faulty_year) || '.',
        ''
    ) as reason
from four_ratios
where
    case
        when from_year is null or to_year is null then error('from_year and to_year must be years')
        else true
    end
order by {{ series }}

{{ config(materialized='view') }}

with definitions as (
    select
        * exclude (name),
        name as source
    from {{ source('raw', 'scenarios') }}
),

covered as (
    select
        definitions.* exclude (locations),
        base.location,
        base.sex,
        least(min(base.last_estimate_year), start_year - 1) as last_estimate_year,
        min(base.year) + 1 as earliest_start,
        max(base.last_year) + 1 as latest_start,
        max(base.year) filter (where base.year < start_year) as latest_year,
        arg_max(base.year_span, base.year) filter (where base.year < start_year) as latest_span,
        arg_max(base.mid_year, base.year) filter (where base.year < start_year) as latest_mid_year
    from definitions
    inner join {{ ref('scenario_base_tables') }} as base using (base)
    where definitions.locations is null or list_contains(definitions.locations, base.location)
    group by
        source, base, location, sex, start_year, until_year, assumption, e0_gain, shift,
        compression, defined_at
)

-- Where the start cuts through a period, the standard is the base's table for the year before.
select
    * exclude (latest_year, latest_span, latest_mid_year),
    start_year between earliest_start and latest_start as is_covered,
    if(latest_year + latest_span > start_year, start_year - 1, latest_mid_year) as standard_year
from covered

union all by name

select
    source,
    base,
    location,
    sex,
    start_year,
    until_year,
    defined_at,
    'forecast' as assumption,
    start_year - 1 as last_estimate_year,
    true as is_covered
from ({{ fitted_series() }})

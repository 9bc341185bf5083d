{{ config(materialized='view') }}

{% set series = 'source, location, sex, measure, year_span, is_single_age' %}
-- HMD stamps the files of one release days or weeks apart.
{% set days_of_one_release = 90 %}
-- The largest real step in HMD is 1.54.
{% set count_jump = 1.75 %}

with files as (
    select * from {{ ref('stg_files') }}
),

-- One pass over the lists.
summaries as materialized (
    select
        * exclude (ages, amounts, ax, ex, lx),
        case
            when measure in ('population', 'deaths', 'exposures')
                then if(list_count(amounts) = len(amounts), list_sum(amounts), null)
        end as total
    from {{ ref('stg_schedules') }}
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
            'The table of {} is in {}, {}',
            replace(faults.measure, 'life_table', 'rates'), files.file_name, faults.detail
        ) as detail
    from {{ source('raw', 'faults') }} as faults
    inner join files using (file_id)
    anti join summaries as later
        on
            (files.source, faults.location, faults.measure, faults.sex, faults.year)
            = (later.source, later.location, later.measure, later.sex, later.year)
            and files.load_order < later.load_order
    qualify row_number() over (
        partition by files.source, faults.location, faults.measure, faults.sex, faults.year
        order by files.load_order desc, faults.detail asc
    ) = 1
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
        ) as detail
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
        total / nullif(lag(total) over by_year, 0) as ratio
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
        format('The total of {} is {:.3g} times that of {}.', measure, ratio, year_before) as detail
    from steps
    -- Wars and epidemics multiply deaths, mostly of the young, so their total is no guide.
    where
        year = next_year_before and measure != 'deaths'
        and greatest(ratio, 1 / nullif(ratio, 0)) > {{ count_jump }} * year_span
),

totals as (
    select
        source,
        location,
        'both' as sex,
        year,
        measure,
        'sexes_do_not_add_up' as issue,
        sum(total) filter (where sex != 'both') as summed,
        sum(total) filter (where sex = 'both') as given,
        format(
            'The total of {} is {:.0f}, but women and men add up to {:.0f}.', measure, given, summed
        ) as detail
    from summaries
    group by source, location, year, measure, year_span, is_single_age, reference_date
    -- Small counts are rounded, or blurred for privacy.
    having count(total) = 3 and abs(summed - given) > 0.01 * given + 100
),

undated as (
    select
        source,
        location,
        'population' as measure,
        'no_reference_date' as issue
    from summaries
    where measure = 'population' and year_span = 1
    group by source, location
    having count(reference_date) = 0
),

found as (
    select * from left_out
    union all by name
    select * from releases
    union all by name
    select * from jumps
    union all by name
    select * from totals
    union all by name
    select * from undated
)

select
    source,
    location,
    sex,
    year,
    if(issue = 'mixed_releases', 'sources', {{ view_of_measure(is_yearly='true') }}) as view_name,
    issue,
    detail
from found

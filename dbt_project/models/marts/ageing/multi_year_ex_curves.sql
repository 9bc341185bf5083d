{{ config(meta={'only_with': 'periods'}) }}

with life_tables as (
    {{ with_scenario_pasts(ref('int_shared_life_tables')) }}
),

neighbours as (
    select
        source,
        location,
        sex,
        year,
        year_span,
        mid_year,
        ages,
        ex,
        slopes,
        issue,
        list_filter(calendar_years, lambda own: own < coalesce(start_year, own + 1))
            as calendar_years,
        lag((year + year_span, year_span, issue is null, hash(ages))) over series as earlier,
        -- Periods that overlap follow one another only if they are equally long.
        earlier[3] and earlier[4] = hash(ages)
        and (earlier[1] = year or (earlier[1] > year and earlier[2] = year_span)) as continues_run
    from life_tables
    where year_span > 1
    window series as (partition by source, location, sex order by year)
)

select
    * exclude (year_span, issue, earlier, continues_run),
    max(if(continues_run, null, year)) over (partition by source, location, sex order by year)
        as run_start
from neighbours
where issue is null
order by source, location, sex, year

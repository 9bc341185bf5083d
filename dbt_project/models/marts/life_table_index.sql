with neighbours as (
    select
        * exclude (ages, mx, ax, lx, ex, slopes, split_lx, split_ex, split_ax),
        coalesce(last_year > last_estimate_year, false) as is_projection,
        -- 1950-1955 touches 1955, but leaves that year to a table that starts in it.
        least(last_year, lead(year) over series - 1) as until_year,
        year_span > 1 and issue is null and lag(
            (year + year_span, year_span > 1, issue is null, hash(ages))
        ) over series = (year, true, true, hash(ages)) as continues_run
    from {{ ref('all_tables') }}
    where is_shown
    window series as (partition by source, location, sex order by year)
)

select
    * exclude (continues_run),
    max(if(continues_run, null, year)) over (partition by source, location, sex order by year)
        as run_start
from neighbours
order by source, location, sex, year

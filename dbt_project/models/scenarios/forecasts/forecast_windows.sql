{% set place = 'source, location' %}

with base_tables as (
    select
        forecasts.* exclude (name, locations),
        forecasts.name as source,
        base.location,
        base.sex,
        base.year,
        base.year_span,
        base.mid_year,
        base.last_year,
        base.year + base.year_span as next_year,
        coalesce(list_contains(forecasts.locations, base.location), true) as is_asked_for,
        coalesce(base.last_year <= base.last_estimate_year, true) as is_estimate,
        is_estimate and {{ has_own_moment('base') }}
        and base.year >= coalesce(forecasts.fit_from, base.year)
        and next_year - 1 <= coalesce(forecasts.fit_until, next_year)
        and not list_has_any(forecasts.skipped_years, range(base.year, next_year)) as is_in_window
    from {{ ref('scenario_base_tables') }} as base
    inner join {{ source('raw', 'forecasts') }} as forecasts using (base)
    -- The trend model borrows from every place of its base, whichever are asked for.
    where is_asked_for or forecasts.model = 'trend'
),

series as (
    select
        {{ place }},
        sex,
        base,
        model,
        until_year,
        paths,
        seed,
        defined_at,
        is_asked_for,
        max(next_year) filter (where is_estimate) as first_unobserved_year,
        coalesce(bool_or(is_estimate and next_year - 1 > fit_until), false) as is_back_test,
        count(*) filter (where is_in_window) as own_tables,
        own_tables >= {{ fewest_fitted_tables() }} as has_enough
    from base_tables
    group by {{ place }}, sex, base, model, until_year, paths, seed, defined_at, is_asked_for
),

-- Both sexes are fitted only where they cannot be made from women and men.
roles as (
    select
        *,
        sex = 'both'
        and count(*) filter (where has_enough and sex != 'both') over each_place = 2 as is_combined,
        has_enough and not is_combined as is_fitted
    from series
    window each_place as (partition by {{ place }})
),

fitted_sexes as (
    select
        {{ place }},
        count(*) as sex_count
    from roles
    where is_fitted
    group by all
),

-- The sexes are fitted together, on the periods that all of them have.
periods as (
    select
        {{ place }},
        base_tables.model,
        base_tables.fit_from,
        base_tables.year,
        base_tables.mid_year,
        base_tables.last_year,
        base_tables.next_year,
        bool_or(roles.is_combined) as has_combined
    from base_tables
    inner join roles using ({{ place }}, sex)
    inner join fitted_sexes using ({{ place }})
    where base_tables.is_in_window
    group by all
    having count(*) filter (where roles.is_fitted) = any_value(fitted_sexes.sex_count)
),

recent as (
    select * from periods
    window latest_first as (partition by {{ place }} order by year desc)
    qualify
        -- Before 1950, mortality fell in another pattern by age (Lee and Miller 2001).
        (
            fit_from is not null or year >= least(1950, max(year) over latest_first - 30)
            or row_number() over latest_first <= {{ fewest_fitted_tables() }}
        )
        and (
            model != 'trend' or year >= max(year) over latest_first - 40
            or row_number() over latest_first <= 8
        )
),

windows as (
    select
        {{ place }},
        list(year order by mid_year) as years,
        list(mid_year order by mid_year) as mid_years,
        max(last_year) as last_fitted_year,
        max(next_year) as start_year,
        bool_or(has_combined) as has_combined
    from recent
    group by all
)

select
    * exclude (own_tables, has_enough, has_combined, first_unobserved_year),
    if(is_fitted or is_combined and has_combined, len(years), own_tables)::integer as fitted_tables,
    coalesce(start_year < first_unobserved_year, false) as has_later_estimates,
    case
        when coalesce(fitted_tables, 0) < {{ fewest_fitted_tables() }} then 'too_few_years'
        when is_combined and not has_combined then 'too_few_years'
        when start_year > until_year then 'ends_before_start'
    end as issue
from roles
left join windows using ({{ place }})

{% set ranges = var('exposure_ranges') %}
{% set first_fitted, last_fitted = ages_of_the_mode() %}
{% set qx = cohort_qx('qx[i]', 'survivors[i]', 'survivors[i + 1]') %}

with schedules as (
    select
        'period' as basis,
        source,
        location,
        sex,
        year,
        is_projection,
        not is_single_age as is_graduated,
        -- An early open group is left out: its rate is far from that of its first age.
        len(ages) - {{ closes_early('open_age') }}::integer as used_ages,
        list_resize(ages, used_ages) as ages,
        list_resize(struct_extract(life_table_rates(ages, lx, ex), 'mx'), used_ages) as mx
    from {{ ref('complete_life_tables') }}
    where is_shown
    union all by name
    select
        'cohort' as basis,
        source,
        location,
        sex,
        birth_year,
        method,
        is_graduated,
        last_estimate_year,
        ages,
        -- A NULL would void the whole list, while the fits pass over a zero.
        [coalesce({{ death_rate(1, qx, 'ax[i]') }}, 0) for i in generate_series(1, len(ages))] as mx
    from {{ ref('birth_cohorts') }}
    -- Any other is seen only for a few of its young years, and has no row in either view.
    where
        len(ages) > {{ last_fitted - first_fitted }}
        or list_max(qx) > {{ ranges | map('first') | min / 2 }}
        or list_min(survivors) < {{ 1 - ranges | map('first') | min / 2 }}
)

select
    * exclude (ages, mx, used_ages),
    basis = 'period' or coalesce(
        list_position(ages, {{ last_fitted }}) - list_position(ages, {{ first_fitted - 1 }})
        = {{ last_fitted - first_fitted + 1 }},
        false
    ) as covers_the_mode,
    unnest(case when covers_the_mode then modal_age(ages, mx) end),  -- noqa: AL03
    exposure_durations(
        ages, mx, {{ ranges | map('first') | list }}, {{ ranges | map('last') | list }}
    ) as durations
from schedules
order by basis, source, location, sex, year, birth_year

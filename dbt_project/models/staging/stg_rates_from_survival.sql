{{ config(materialized='view') }}

{% set each_group = 'i in generate_series(1, len(ages))' %}
{% set span = '(ages[i + 1] - ages[i])' %}

with risks as (
    select
        * exclude (ax),
        ax as given_ax,
        case
            -- A computed 1 may be off in its last digit.
            when measure = 'qx' then [if(abs(q - 1) < 1e-9, 1, q) for q in amounts]
            else [1 - amounts[i + 1] / nullif(amounts[i], 0) for {{ each_group }}]
        end as given_qx
    from {{ ref('stg_schedules') }}
    where measure in ('qx', 'lx')
),

-- The group that nobody survives is the open one.
closed as (
    select
        *,
        coalesce(list_position(given_qx, 1), len(ages)) as open_group,
        measure = 'qx' and list_count(given_qx[open_group + 1:]) > 0 as ends_in_certain_death
    from risks
),

estimate_0 as (
    select
        * exclude (ages),
        ages[list_position([q < 0 or q > 1 for q in given_qx], true)] as impossible_age,
        list_resize(ages, open_group) as ages,
        [if(q >= 0 and q < 1, q, null) for q in list_resize(given_qx, open_group - 1)] as qx,
        [-ln(1 - qx[i]) / {{ span }} for i in generate_series(1, open_group)] as mx
    from closed
),

-- The usual ax depends on mx, and mx on ax. Every round keeps qx as it was given.
{% for round in (1, 2, 3) %}
    estimate_{{ round }} as (
        select
            columns(lambda name: name not in ('mx', 'ax')),
            {{ given_or_estimated_ax('mx', 'given_ax') }} as ax,
            [{{ death_rate(span, 'qx[i]', 'ax[i]') }} for {{ each_group }}] as mx
        from estimate_{{ round - 1 }}
    ),
{% endfor %}

-- Neither qx nor lx tells how long people live in the open group. A printed e(x) or ax does.
opened as (
    select
        *,
        case when ex[open_group] is null then 1 / nullif(given_ax[open_group], 0) end as open_rate
    from estimate_3
)

select
    source,
    location,
    sex,
    year,
    year_span,
    mid_year,
    last_year,
    last_estimate_year,
    schedule_id,
    file_id,
    is_outdated,
    measure as method,
    is_single_age,
    ages,
    list_append(list_resize(mx, open_group - 1), open_rate) as mx,
    ax,
    ex as printed_ex,
    lx as printed_lx,
    ex_tolerance,
    impossible_age,
    ends_in_certain_death
from opened

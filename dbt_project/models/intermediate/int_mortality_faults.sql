-- Survival through an age group below e^-25 cannot be told from zero.
{% set highest_hazard = 25 %}
-- Beyond this sum of them, l(x) would be too small for a floating-point number.
{% set highest_total_hazard = 600 %}

with hazards as (
    select
        *,
        [mx[i] * coalesce(ages[i + 1] - ages[i], 1) for i in generate_series(1, len(mx))] as hazard
    from {{ ref('int_mortality_candidates') }}
),

faults as (
    select
        *,
        list_position(
            list_transform(hazard, lambda h: h is null or h < 0 or h > {{ highest_hazard }}), true
        ) as first_fault
    from hazards
),

-- The open group needs a rate above zero, or nobody in it would ever die.
closing as (
    select
        *,
        case
            when first_fault is null and mx[-1] > 0 then len(mx)
            else list_filter(range(1, coalesce(first_fault, len(mx))), lambda i: mx[i] > 0)[-1]
        end as open_group
    from faults
)

select
    source,
    location,
    sex,
    year,
    year_span,
    method,
    is_single_age,
    open_group,
    ages[coalesce(first_fault, len(ages))] as faulty_age,
    case
        -- Graduation follows the open group up to 110.
        when
            list_sum(hazard[:open_group]) + mx[open_group] * greatest(110 - ages[open_group], 0)
            > {{ highest_total_hazard }}
            then 'implausible_rates'
        when open_group = len(ages) and open_group > 1 then null
        -- Closing early is harmless only where almost nobody is left.
        when ages[open_group] >= 80 and exp(-list_sum(hazard[:open_group - 1])) < 0.01 then null
        when hazard[first_fault] > 0 then 'implausible_rates'
        else 'missing_rates'
    end as issue
from closing

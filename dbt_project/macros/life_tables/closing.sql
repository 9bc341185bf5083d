{# From `mortality` (the rows of stg_mortality) to where and how each table closes: open_group, a
   position; `closing` and open_rate, where that group does not keep its own rate; closing_issue,
   where the rates make no life table. The two hazards have twins in yearsleft_udfs/from_rates.py. #}
{% macro closings_of(mortality) -%}
    {#- Survival through an age group below e^-25 cannot be told from zero. -#}
    {%- set highest_hazard = 25 -%}
    {#- Beyond this sum of them, l(x) would be too small for a floating-point number. -#}
    {%- set highest_total_hazard = 600 -%}
    {#- With four deaths, one over their rate is a third too high on average. -#}
    {%- set fewest_open_deaths = 5 -%}
    with hazards as (
        select
            *,
            [mx[i] * coalesce(ages[i + 1] - ages[i], 1) for i in generate_series(1, len(mx))]
                as hazard
        from {{ mortality }}
    ),

    faults as (
        select
            *,
            list_position(
                [h is null or h < 0 or h > {{ highest_hazard }} for h in hazard], true
            ) as first_fault,
            coalesce(first_fault, len(ages)) as last_group,
            first_fault is null and mx[-1] > 0 as is_whole
        from hazards
    ),

    -- The open group needs a rate above zero, or nobody in it would ever die. Closing before the
    -- last group is harmless only where almost nobody is left.
    extents as (
        select
            *,
            if(is_whole, len(mx), list_filter(range(1, last_group), lambda i: mx[i] > 0)[-1])
                as last_rated,
            coalesce(
                ages[last_rated] >= 80 and exp(-list_sum(hazard[:last_rated - 1])) < 0.01, false
            ) as is_nearly_extinct,
            ages[last_group] = impossible_age as is_impossible_there
        from faults
    ),

    needs as (
        select
            *,
            case
                when is_impossible_there or hazard[first_fault] is not null then null
                -- The table stops short of its open group. From 106 up, nobody may be left.
                when first_fault = len(ages) and deaths is null
                    and (ages[-1] <= 105 or method in ('qx', 'lx')) then 'unstated'
                when is_nearly_extinct then null
                when first_fault is not null then 'blank'
                when mx[-1] = 0 or (smoothed_from is null and deaths[-1] < {{ fewest_open_deaths }})
                    then 'few_deaths'
            end as need
        from extents
    ),

    fits as (
        select
            *,
            case
                when need in ('unstated', 'blank') and deaths is null and ages[last_group] >= 60
                    then nullif(printed_ex[last_group], 0)
            end as printed_open_ex,
            case
                when need is null then null
                when printed_open_ex is not null then printed_open_ex
                -- Blanks from an earlier age leave too much of life unknown.
                when need = 'blank' and ages[last_group] < 80 then null
                when deaths is null
                    then kannisto_open_ex(ages[:last_group], list_append(mx[:last_group - 1], 0))
                else kannisto_open_ex_of_counts(
                    ages[:last_group],
                    list_append(deaths[:last_group - 1], 0),
                    list_append(exposures[:last_group - 1], 0)
                )
            end as open_ex
        from needs
    ),

    closed as (
        select
            *,
            1 / open_ex as open_rate,
            if(open_ex is null, last_rated, last_group) as open_group,
            case
                when printed_open_ex is not null then 'printed'
                when open_ex is not null then need
                when not is_whole then 'early'
            end as closing
        from fits
    )

    select
        *,
        ages[last_group] as faulty_age,
        case
            -- Graduation follows the open group up to the closing age.
            when
                list_sum(hazard[:open_group - 1])
                + coalesce(open_rate, mx[open_group])
                * greatest({{ closing_age() + 1 }} - ages[open_group], 1)
                > {{ highest_total_hazard }}
                then 'implausible_rates'
            when open_group > 1 and (closing is distinct from 'early' or is_nearly_extinct)
                then null
            when is_impossible_there then 'impossible_values'
            when hazard[first_fault] > 0 then 'implausible_rates'
            else 'missing_rates'
        end as closing_issue
    from closed
{%- endmacro %}


{# A table's ages, mx and given_ax up to its open group, from open_group and open_rate. #}
{% macro closed_lists(is_usable) -%}
    case when {{ is_usable }} then ages[:open_group] end as ages,
    list_append(mx[:open_group - 1], coalesce(open_rate, mx[open_group])) as mx,
    ax[:open_group] as given_ax
{%- endmacro %}

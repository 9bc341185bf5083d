{# The probability of dying in an age group. The open group has no span. #}
{% macro risk_of_dying(age_span, mx, ax) -%}
    coalesce(({{ age_span }}) * {{ mx }} / (1 + ({{ age_span }} - {{ ax }}) * {{ mx }}), 1)
{%- endmacro %}


{# From `mortality` (sex, and the lists ages, mx and given_ax) to the lists ax, lx and ex. #}
{% macro life_table_columns(mortality) -%}
    with as_given as (
        select
            *,
            {{ given_ax_if_possible('mx', 'given_ax') }} as plain_ax
        from {{ mortality }}
    ),

    -- Estimating takes six times as long, even where nothing is left to estimate.
    years_lived_by_the_dying as (
        select
            * exclude (plain_ax),
            if(list_count(plain_ax) = len(ages), plain_ax, {{ possible_ax('mx', 'given_ax') }}) as ax
        from as_given
    ),

    survivors as (
        select
            *,
            running_product([
                case
                    when i = 0 then {{ var('radix') }}
                    else 1 - {{ risk_of_dying('ages[i + 1] - ages[i]', 'mx[i]', 'ax[i]') }}
                end
                for i in range(len(ages))
            ]) as lx
        from years_lived_by_the_dying
    ),

    person_years as (
        select
            *,
            sum_onwards([
                coalesce(lx[i + 1] * (ages[i + 1] - ages[i] - ax[i]), 0) + lx[i] * ax[i]
                for i in generate_series(1, len(ages))
            ]) as tx
        from survivors
    )

    select
        * exclude (tx),
        [tx[i] / lx[i] for i in generate_series(1, len(ages))] as ex
    from person_years
{%- endmacro %}


{# The same with their splines and single ages. Loaded mortality and that of scenarios share these
   steps. #}
{% macro life_tables_of(mortality) -%}
    with expectancy as (
        {{ life_table_columns(mortality) }}
    ),

    fitted as (
        select
            *,
            ages[1] as first_age,
            ages[-1] as open_age,
            open_age - first_age >= len(ages)
            or (open_age < 110 and not {{ closes_early('open_age') }}) as is_split,
            -- Of a table by single age, only the open group is split, from the age before it.
            if(open_age - first_age >= len(ages), 0, len(ages) - 2) as kept_ages,
            unnest(ex_curve(ages, ex)),
            case
                when is_split then graduate_life_table(
                    ages[kept_ages + 1:], lx[kept_ages + 1:], ex[kept_ages + 1:]
                )
            end as split
        from expectancy
    )

    select
        * exclude (split),
        split.lx as split_lx,
        split.ex as split_ex,
        split.ax as split_ax
    from fitted
{%- endmacro %}


{# A life table's ages, lx and ex by single age. All close at 110, so that two can be averaged. #}
{% macro single_age_lists() -%}
    range(first_age, case when {{ closes_early('open_age') }} then open_age + 1 else 111 end)
        as ages,
    {{ by_single_age('lx') }} as lx,
    {{ by_single_age('ex') }} as ex
{%- endmacro %}


{% macro by_single_age(column) -%}
    list_concat(
        {{ column }}[1:case when is_split then kept_ages else 111 - first_age end], split_{{ column }}
    )
{%- endmacro %}


{# From `pairs` (other_weight, and lx and ex with the prefixes own_ and other_) to the life table
   between the two, with l(x) and T(x) linear in time. #}
{% macro tables_between(pairs) -%}
    with survivors as (
        select
            *,
            case
                when other_weight = 0 then own_lx
                else [
                    own_lx[i] + other_weight * (other_lx[i] - own_lx[i])
                    for i in generate_series(1, len(own_lx))
                ]
            end as lx
        from {{ pairs }}
    )

    select
        * exclude (other_weight, own_lx, own_ex, other_lx, other_ex),
        case
            when other_weight = 0 then own_ex
            else [
                own_ex[i] + other_weight * other_lx[i] / lx[i] * (other_ex[i] - own_ex[i])
                for i in generate_series(1, len(own_lx))
            ]
        end as ex
    from survivors
{%- endmacro %}

{# From `life_tables` to the same with their curves of e(x) and their split into single ages. #}
{% macro with_curves_and_single_ages(life_tables) -%}
    with fitted as (
        select
            *,
            ages[1] as first_age,
            ages[-1] as open_age,
            not {{ are_single('ages') }}
            or {{ is_extended('open_age') }} as is_split,
            -- Of a table by single age, only the open group is split, from the age before it.
            if(not {{ are_single('ages') }}, 0, len(ages) - 2) as kept_ages,
            unnest(stored_ex_curve(ages, ex)),
            case
                when is_split then graduate_life_table(
                    ages[kept_ages + 1:], lx[kept_ages + 1:], ex[kept_ages + 1:]
                )
            end as split
        from {{ life_tables }}
    )

    select
        * exclude (split),
        split.lx as split_lx,
        split.ex as split_ex,
        split.ax as split_ax
    from fitted
{%- endmacro %}


{# A life table's ages, lx and ex by single age. All close alike, so that two can be averaged. #}
{% macro single_age_lists() -%}
    range(
        first_age,
        1 + case when {{ closes_early('open_age') }} then open_age else {{ closing_age() }} end
    ) as ages,
    {{ by_single_age('lx') }} as lx,
    {{ by_single_age('ex') }} as ex
{%- endmacro %}


{% macro by_single_age(column) -%}
    list_concat(
        {{ column }}[1:case when is_split then kept_ages else {{ closing_age() + 1 }} - first_age end],
        split_{{ column }}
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

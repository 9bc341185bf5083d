{# The period life table, from top to bottom.

   An age group starts at x and is n years wide. The last is open, and its n is NULL. m is the
   group's death rate, and a the years lived in it by those who die in it.

       q(x)     = n·m / (1 + (n − a)·m)         and 1 in the open group
       l(x + n) = l(x)·(1 − q(x))               from the radix at the first age
       d(x)     = l(x)·q(x)
       L(x)     = a·l(x) + (n − a)·l(x + n)     and l/m in the open group, where a = 1/m
       T(x)     = L(x) + L(x + n) + ...
       e(x)     = T(x) / l(x)

   running_product and sum_onwards are UDFs, since SQL has no running totals of a list.

   It is a macro because loaded rates, rates of both sexes and scenarios all pass through it. Its
   unit tests are those of the models int_life_tables and life_tables.
   Twin: table_of in yearsleft_udfs/from_rates.py. #}

{# q(x) #}
{% macro risk_of_dying(n, mx, ax) -%}
    coalesce({{ n }} * {{ mx }} / (1 + ({{ n }} - {{ ax }}) * {{ mx }}), 1)
{%- endmacro %}


{# m(x), where q(x) is given: the inverse of the above. #}
{% macro death_rate(n, qx, ax) -%}
    {{ qx }} / nullif({{ n }} - ({{ n }} - {{ ax }}) * {{ qx }}, 0)
{%- endmacro %}


{# L(x). Twin: years_lived in yearsleft_udfs/life_table.py. #}
{% macro years_lived(n, lx, next_lx, ax) -%}
    {{ ax }} * {{ lx }} + coalesce(({{ n }} - {{ ax }}) * ({{ next_lx }}), 0)
{%- endmacro %}


{# From `mortality`, with one row per table (sex, and the lists ages, mx and given_ax), to the lists
   ax, lx and ex. The other columns follow from these, and are not stored. #}
{% macro life_table(mortality) -%}
    {%- set each_group, n = 'i in generate_series(1, len(ages))', '(ages[i + 1] - ages[i])' -%}
    with years_lived_by_the_dying as (
        {{ with_ax(mortality) }}
    ),

    risks as (
        select
            *,
            [{{ risk_of_dying(n, 'mx[i]', 'ax[i]') }} for {{ each_group }}] as qx
        from years_lived_by_the_dying
    ),

    survivors as (
        select
            *,
            running_product([
                case when i = 1 then {{ var('radix') }} else 1 - qx[i - 1] end for {{ each_group }}
            ]) as lx
        from risks
    ),

    person_years as (
        select
            *,
            [{{ years_lived(n, 'lx[i]', 'lx[i + 1]', 'ax[i]') }} for {{ each_group }}] as nlx,
            sum_onwards(nlx) as tx
        from survivors
    ),

    expectancy as (
        select
            *,
            [tx[i] / lx[i] for {{ each_group }}] as ex
        from person_years
    )

    select * exclude (qx, nlx, tx) from expectancy
{%- endmacro %}


{# From those lists to one row per age group. #}
{% macro life_table_rows(life_tables) -%}
    select
        *,
        {{ risk_of_dying('age_span', 'mx', 'ax') }} as qx
    from (
        select
            * exclude (ages, mx, ax, lx, ex),
            unnest(ages) as age,
            unnest(ages[2:]) - unnest(ages) as age_span,
            unnest(mx) as mx,
            unnest(ax) as ax,
            unnest(lx) as lx,
            unnest(ex) as ex
        from {{ life_tables }}
    )
{%- endmacro %}


{# The columns dx, nlx and tx of such a row, for periods and cohorts alike. #}
{% macro deaths_and_person_years() -%}
    lx * qx as dx,
    {{ years_lived('age_span', 'lx', 'lx * (1 - qx)', 'ax') }} as nlx,
    lx * ex as tx
{%- endmacro %}

{# Steps for macros that answer for every calendar year. They read single values from lists, since
   DuckDB 1.1 copies a whole list for each element that a lambda builds from it. #}

{# The usable life tables by single age, with T(x) as the list tx. #}
{% macro tables_with_tx() -%}
    select
        *,
        list_transform(list_zip(lx, ex), lambda own: own[1] * own[2]) as tx
    from {{ ref('complete_life_tables') }}
{%- endmacro %}


{# From the select `tables` (the key of complete_life_tables, and some columns) to calendar years.
   Whatever is linear in l(x) and T(x) is `linear` in time, as in yearly_life_tables. The `lists` of
   the two tables that a year lies between get the prefixes own_ and other_.

   The select is written out twice, so that a filter on location reaches both. #}
{% macro by_calendar_year(tables, linear, lists=[]) -%}
    select
        weights.source,
        weights.location,
        weights.sex,
        weights.year,
        own.first_age,
        weights.other_weight,
        {% for name in lists -%}
            own.{{ name }} as own_{{ name }},
            other.{{ name }} as other_{{ name }},
        {% endfor -%}
        {% for name in linear -%}
            {{ in_between('own.' ~ name, 'other.' ~ name) }} as {{ name }}{{ ',' if not loop.last }}
        {% endfor -%}
    from {{ ref('interpolation_weights') }} as weights
    -- With inner joins, DuckDB would first pair every two tables of a series.
    left join ({{ tables }}) as own
        on
            weights.table_source = own.source
            and weights.location = own.location
            and weights.sex = own.sex
            and weights.own_year = own.year
    left join ({{ tables }}) as other
        on
            weights.table_source = other.source
            and weights.location = other.location
            and weights.sex = other.sex
            and weights.other_year = other.year
    where not weights.is_year_end
{%- endmacro %}


{% macro in_between(own, other) -%}
    ({{ own }} + other_weight * ({{ other }} - {{ own }}))
{%- endmacro %}


{# To `rows` with a `target`, adds `piece`: the last position at which a climbing total is under it,
   and `reached`: the total there. `total` gives it at the position {at}, or NULL past the end, and
   may build on piece and reached. The bisection is a fixed chain of steps. #}
{% macro with_piece_below_target(rows, first_total, total) -%}
    with within_256 as (
        select *, 1 as piece, {{ first_total }} as reached from {{ rows }}
    )
    {%- for step in [128, 64, 32, 16, 8, 4, 2, 1] -%},

    within_{{ step }} as (
        select
            * exclude (piece, reached, trial),
            case when trial < target then piece + {{ step }} else piece end as piece,
            case when trial < target then trial else reached end as reached
        from (
            select *, {{ total | replace('{at}', '(piece + ' ~ step ~ ')') }} as trial
            from within_{{ 2 * step }}
        )
    )
    {%- endfor %}

    select * from within_1
{%- endmacro %}

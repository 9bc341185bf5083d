{# Loaded life tables, and all of them again under each scenario that builds on them.

   A year before a scenario's start lies between the base's tables, later ones too. Only with those
   is it the same as in the base. #}
{% macro with_scenario_pasts(life_tables) -%}
    select
        *,
        source as table_source
    from {{ life_tables }}

    union all by name

    select
        series.source,
        series.start_year,
        base.source as table_source,
        base.* exclude (source)
    from {{ life_tables }} as base
    inner join {{ ref('scenario_series') }} as series
        on base.source = series.base and base.location = series.location and base.sex = series.sex
    where series.is_covered
{%- endmacro %}

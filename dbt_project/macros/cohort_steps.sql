{# The death rate of a single age, from its qx and ax. #}
{% macro rate_of(qx, ax) -%}
    {{ qx }} / nullif(1 - (1 - {{ ax }}) * {{ qx }}, 0)
{%- endmacro %}

{# A period's own year, or the year in which a cohort, born in mid-year, is this old. #}
{% macro year_at_age(age) -%}
    coalesce(year, birth_year + floor({{ age }} + 0.5)::integer)
{%- endmacro %}

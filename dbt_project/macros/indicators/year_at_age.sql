{# A period's own year, or the year in which a cohort, born in mid-year, is this old. #}
{% macro year_at_age(age) -%}
    coalesce(year, birth_year + floor({{ age }} + 0.5)::integer)
{%- endmacro %}

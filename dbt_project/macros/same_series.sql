{# Two relations' rows are of one source, location and sex. #}
{% macro same_series(left, right) -%}
    {{ left }}.source = {{ right }}.source
    and {{ left }}.location = {{ right }}.location
    and {{ left }}.sex = {{ right }}.sex
{%- endmacro %}

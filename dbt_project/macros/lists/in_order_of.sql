{# Lists of one aggregation, sorted by the first. `list(x order by age)` takes several times as long. #}
{% macro in_order_of(keys, lists) -%}
    list_sort({{ keys }}) as {{ keys }}
    {%- for name in lists %}, list_select({{ name }}, list_grade_up({{ keys }})) as {{ name }}{% endfor %}
{%- endmacro %}

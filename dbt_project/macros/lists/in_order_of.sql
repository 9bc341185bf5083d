{# Lists of one aggregation, sorted by the first, which holds whole numbers.

   `list(x order by age)` takes several times as long. Even this sort is slow, so it is skipped
   where the rows arrived in order, or in reverse, as most do. #}
{% macro in_order_of(keys, lists) -%}
    {%- set positions -%}
        case
            when {{ keys }} = range({{ keys }}[1], {{ keys }}[1] + len({{ keys }}))
                then range(1, len({{ keys }}) + 1)
            when {{ keys }} = range({{ keys }}[1], {{ keys }}[1] - len({{ keys }}), -1)
                then range(len({{ keys }}), 0, -1)
            else list_grade_up({{ keys }})
        end
    {%- endset -%}
    {%- for name in [keys] + lists %}
        list_select({{ name }}, {{ positions }}) as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# Among the tables of one period, the lowest is used. docs/background/methods.md lists the order. #}
{% macro mortality_rank() -%}
    [
        is_outdated::integer,
        list_position(['life_table', 'rates', 'deaths_and_exposures', 'qx', 'lx'], method),
        (not is_single_age)::integer,
        list_position(['summed', 'given', 'weighted'], origin)
    ]
{%- endmacro %}

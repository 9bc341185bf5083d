{# The number in a list that is nearest another. Of two, the lower. #}
{% macro nearest(numbers, wanted) -%}
    list_min([
        { 'gap': abs(candidate - {{ wanted }}), 'found': candidate } for candidate in {{ numbers }}
    ]).found
{%- endmacro %}

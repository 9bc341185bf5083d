{# An open group that starts this early holds too much of life to be split, and its constant hazard
   would decide any measure of the spread of deaths. The UDF graduate_life_table has the same age. #}
{% macro closes_early(open_age) -%}
    ({{ open_age }} < 80)
{%- endmacro %}

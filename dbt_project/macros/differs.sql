{# True unless both are NULL, or both are numbers within the tolerance. Never NULL itself. #}
{% macro differs(left, right, tolerance) -%}
    not coalesce(
        abs(({{ left }}) - ({{ right }})) <= {{ tolerance }},
        ({{ left }}) is null and ({{ right }}) is null
    )
{%- endmacro %}

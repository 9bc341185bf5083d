{# A cohort's q(x). birth_cohorts stores none where it follows from the survivors. #}
{% macro cohort_qx(stored_qx, survivors, next_survivors) -%}
    coalesce({{ stored_qx }}, 1 - {{ next_survivors }} / {{ survivors }})
{%- endmacro %}

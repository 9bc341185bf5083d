{% macro forecast_indicators() -%}
    {{ return([
        'e0', 'e65', 'cohort_e65', 'old_age_threshold', 'oadr', 'poadr', 'prospective_median_age'
    ]) }}
{%- endmacro %}


{% macro quantile_columns() -%}
    {{ return(['lower_80', 'lower_95', 'median', 'upper_80', 'upper_95']) }}
{%- endmacro %}

{# The view that a row of raw.schedules leads to. A period's population serves only as exposure. #}
{% macro view_of_measure(is_yearly='year_span = 1') -%}
    case
        when measure like 'cohort%' then 'cohort_life_tables'
        when measure = 'population' and {{ is_yearly }} then 'population'
        else 'life_tables'
    end
{%- endmacro %}


{% macro measure_in_words(measure) -%}
    concat(replace({{ measure }}, '_', ' '), if(is_single_age, '', ' by age group'))
{%- endmacro %}

{# The view that a row of raw.schedules leads to. A period's population serves only as exposure. #}
{% macro view_of_measure() -%}
    case
        when measure like 'cohort%' then 'cohort_life_tables'
        when measure = 'population' and year_span = 1 then 'population'
        else 'life_tables'
    end
{%- endmacro %}


{% macro measure_in_words(measure) -%}
    concat(replace({{ measure }}, '_', ' '), if(is_single_age, '', ' by age group'))
{%- endmacro %}

{# The gap between our e(x) and a printed one that rounding cannot explain, in years. #}
{% macro contradicting_gap() -%}
    {{ env_var('YEARSLEFT_EX_TOLERANCE', '0.1') | float }}
{%- endmacro %}

{# No population's mean age at death comes near this. The UN's model life tables end at 115. #}
{% macro is_impossible_lifespan(age, ex) -%}
    ({{ age }} + {{ ex }} > 120)
{%- endmacro %}

{# More than the UN's highest variant gives the world in 2100. #}
{% macro is_impossible_population(counts) -%}
    coalesce(list_sum({{ counts }}) > 3e10, false)
{%- endmacro %}

{# Within wider age groups, the splines and the usual ax are guesses. #}
{% macro has_wide_groups(ages) -%}
    (
        {{ closes_early(ages ~ '[-1]') }}
        or ({{ ages }}[-1] - {{ ages }}[1] >= len({{ ages }}) and list_max({{ widths(ages) }}) > 10)
    )
{%- endmacro %}

{% macro wide_groups_in_words(ages) -%}
    concat('The age groups start at ', array_to_string({{ ages }}[:12], ', '), if(
        len({{ ages }}) > 12, concat(' and so on, to ', {{ ages }}[-1], '.'), '.'
    ))
{%- endmacro %}

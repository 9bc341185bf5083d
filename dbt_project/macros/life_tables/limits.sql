{# Tables by single age close here, as HMD's do. Twin: OPEN_AGE in yearsleft_udfs/life_table.py. #}
{% macro closing_age() -%}
    {{ return(110) }}
{%- endmacro %}

{# An open group that starts this early holds too much of life to be split, and its constant hazard
   would decide any measure of the spread of deaths.
   Twin: YOUNGEST_SPLIT_OPEN_AGE in yearsleft_udfs/graduation.py. #}
{% macro closes_early(open_age) -%}
    ({{ open_age }} < 80)
{%- endmacro %}

{# Whether graduation carries a table on from its open group to the closing age. #}
{% macro is_extended(open_age) -%}
    ({{ open_age }} < {{ closing_age() }} and not {{ closes_early(open_age) }})
{%- endmacro %}

{# Ediev (2013) drops a fit that is this poor, or passes this age. SQL only words the reason.
   Twins: LOWEST_R2 and OLDEST_FITTED_AGE in yearsleft_udfs/exposure.py. #}
{% macro is_poor_fit(r2) -%}
    ({{ r2 }} < 0.5)
{%- endmacro %}

{% macro is_too_old_to_fit(age) -%}
    ({{ age }} > 100)
{%- endmacro %}

{# The ages over which the modal age is fitted. Twin: FITTED_AGES in yearsleft_udfs/mode.py. #}
{% macro ages_of_the_mode() -%}
    {{ return([60, 95]) }}
{%- endmacro %}

{# No table goes further. Twin: OLDEST_AGE in yearsleft_udfs/batches.py. #}
{% macro oldest_age() -%}
    {{ return(150) }}
{%- endmacro %}

{# Two e(x) are compared up to this age. Above it, rounding and the open group take over. #}
{% macro oldest_compared_age() -%}
    {{ return(85) }}
{%- endmacro %}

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
        or (not {{ are_single(ages) }} and list_max({{ widths(ages) }}) > 10)
    )
{%- endmacro %}

{% macro wide_groups_in_words(ages) -%}
    concat('The age groups start at ', array_to_string({{ ages }}[:12], ', '), if(
        len({{ ages }}) > 12, concat(' and so on, to ', {{ ages }}[-1], '.'), '.'
    ))
{%- endmacro %}

{# Years lived by those who die in their first year: Andreev and Kingkade (2015), with the
   coefficients of HMD's Methods Protocol v6. For both sexes, the mean of the two. #}
{% macro infant_ax(sex, m0) -%}
    {%- set female -%}
        case
            when {{ m0 }} < 0.01724 then 0.14903 - 2.05527 * {{ m0 }}
            when {{ m0 }} < 0.06891 then 0.04667 + 3.88089 * {{ m0 }}
            else 0.31411
        end
    {%- endset -%}
    {%- set male -%}
        case
            when {{ m0 }} < 0.023 then 0.14929 - 1.99545 * {{ m0 }}
            when {{ m0 }} < 0.08307 then 0.02832 + 3.26021 * {{ m0 }}
            else 0.29915
        end
    {%- endset -%}
    {{ by_sex(sex, female, male) }}
{%- endmacro %}

{# The same for those who die at ages 1 to 4: Coale and Demeny's West model. #}
{% macro child_ax(sex, m0) -%}
    {{ by_sex(
        sex,
        female='if(' ~ m0 ~ ' < 0.107, 1.522 - 1.518 * ' ~ m0 ~ ', 1.361)',
        male='if(' ~ m0 ~ ' < 0.107, 1.651 - 2.816 * ' ~ m0 ~ ', 1.352)'
    ) }}
{%- endmacro %}

{# The same for a first group of 0-4, 0-9 or so, in which most who die are infants. The lower the
   rate, the more of them. The curve is fitted to WPP 2019's life tables, regrouped. #}
{% macro first_group_ax(age_span, rate) -%}
    greatest(0.5, least(
        1.18, 1.02 + 0.27 * ln(greatest({{ rate }} * {{ age_span }}, 1e-9) / 0.175)
    ))
    * least({{ age_span }} / 5, 1) + 0.14 * greatest({{ age_span }} - 5, 0)
{%- endmacro %}

{% macro by_sex(sex, female, male) -%}
    case {{ sex }}
        when 'female' then {{ female }}
        when 'male' then {{ male }}
        else ({{ female }} + {{ male }}) / 2
    end
{%- endmacro %}

{# At any age, where the hazard is constant within the group. The closed form cancels for small
   hazards, where its series is exact.
   Twin: constant_hazard_ax in yearsleft_udfs/ax.py. #}
{% macro constant_hazard_ax(mx, age_span) -%}
    case
        when {{ age_span }} * {{ mx }} < 1e-3
            then {{ age_span }} * (0.5 - {{ age_span }} * {{ mx }} / 12)
        else 1 / {{ mx }} - {{ age_span }} / (exp({{ age_span }} * {{ mx }}) - 1)
    end
{%- endmacro %}

{# The branches of a `case` that give the i-th ax with no estimate. An ax is possible if it lies
   within its age group and keeps qx below 1. #}
{% macro when_ax_is_known(mx, given_ax) -%}
    when i = len(ages) then 1 / {{ mx }}[i]
    when {{ given_ax }}[i] <= ages[i + 1] - ages[i] and {{ given_ax }}[i] * {{ mx }}[i] < 1
        then {{ given_ax }}[i]
{%- endmacro %}

{# The ax of every age group, as a list: the given one where it is possible, else the first of
   these that applies, for a group of n years with the rate m.

       open group             1/m
       age 0                  infant_ax
       a wider first group    first_group_ax
       ages 1 to 4            child_ax
       single ages, or < 15   n/2
       other groups           n/2 − n²/12·(m − k), where k is the slope of ln m (Greville 1943)

   Where that would leave no survivors, it is constant_hazard_ax.
   Twin: estimated_ax in yearsleft_udfs/ax.py. #}
{% macro given_or_estimated_ax(mx, given_ax) -%}
    {%- set span, rate = '(ages[i + 1] - ages[i])', mx ~ '[i]' -%}
    {#- The neighbouring closed groups give the slope of mortality for Greville's formula. -#}
    {%- set before = 'nullif(if(i > 1, ' ~ mx ~ '[i - 1], null), 0)' -%}
    {%- set after = 'nullif(if(i < len(ages) - 1, ' ~ mx ~ '[i + 1], null), 0)' -%}
    [
        case
            {{ when_ax_is_known(mx, given_ax) }}
            else list_transform(
                [case
                    when ages[i] = 0 and {{ span }} = 1 then {{ infant_ax('sex', rate) }}
                    when ages[i] = 0 and {{ span }} <= 15 then {{ first_group_ax(span, rate) }}
                    when ages[i] = 1 and {{ span }} = 4 and i = 2
                        then {{ child_ax('sex', mx ~ '[1]') }}
                    when {{ span }} = 1 then if({{ rate }} <= 1, 0.5, null)
                    when ages[i] < 15 then {{ span }} / 2
                    when {{ span }} * {{ rate }} <= 3
                        then {{ span }} / 2 - {{ span }} ** 2 / 12 * ({{ rate }} - coalesce(
                            ln({{ after }} / {{ before }}) / (2 * {{ span }}),
                            ln(nullif({{ rate }}, 0) / {{ before }}) / {{ span }},
                            0
                        ))
                end],
                -- A constant hazard within the group is always possible.
                lambda usual: if(
                    usual between 0 and {{ span }} and usual * {{ rate }} < 1,
                    usual,
                    {{ constant_hazard_ax(rate, span) }}
                )
            )[1]
        end
        for i in generate_series(1, len(ages))
    ]
{%- endmacro %}

{# From `mortality` (sex, and the lists ages, mx and given_ax) to the list ax. #}
{% macro with_ax(mortality) -%}
    select
        * exclude (plain_ax),
        -- Estimating takes six times as long, even where nothing is left to estimate.
        if(list_count(plain_ax) = len(ages), plain_ax, {{ given_or_estimated_ax('mx', 'given_ax') }}) as ax
    from (
        select
            *,
            [case {{ when_ax_is_known('mx', 'given_ax') }} end for i in generate_series(1, len(ages))]
                as plain_ax
        from {{ mortality }}
    )
{%- endmacro %}

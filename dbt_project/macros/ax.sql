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

{% macro by_sex(sex, female, male) -%}
    case {{ sex }}
        when 'female' then {{ female }}
        when 'male' then {{ male }}
        else ({{ female }} + {{ male }}) / 2
    end
{%- endmacro %}

{# At any age, where the hazard is constant within the group. #}
{% macro constant_hazard_ax(mx, age_span) -%}
    1 / {{ mx }} - {{ age_span }} / (exp({{ age_span }} * {{ mx }}) - 1)
{%- endmacro %}

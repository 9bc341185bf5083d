{# The ages at which a group starts in both of two groupings. #}
{% macro common_ages(left, right) -%}
    if({{ left }} = {{ right }}, {{ left }}, list_sort(list_intersect({{ left }}, {{ right }})))
{%- endmacro %}


{# Counts summed to wider groups, each NULL if one of its parts is. #}
{% macro regrouped(ages, counts, wider_ages) -%}
    if({{ ages }} = {{ wider_ages }}, {{ counts }}, [
        if(list_count(parts) = len(parts), list_sum(parts), null)
        for parts in [
            {{ counts }}[
                list_position({{ ages }}, {{ wider_ages }}[wider]):
                coalesce(list_position({{ ages }}, {{ wider_ages }}[wider + 1]) - 1, -1)
            ]
            for wider in generate_series(1, len({{ wider_ages }}))
        ]
    ])
{%- endmacro %}


{% macro added(left, right) -%}
    list_transform(list_zip({{ left }}, {{ right }}), lambda pair: pair[1] + pair[2])
{%- endmacro %}


{% macro are_single(ages) -%}
    ({{ ages }}[-1] - {{ ages }}[1] < len({{ ages }}))
{%- endmacro %}


{% macro widths(ages) -%}
    [{{ ages }}[each + 1] - {{ ages }}[each] for each in range(1, len({{ ages }}))]
{%- endmacro %}


{# "age 60", "ages 65 to 69" or "ages 85 and over", from a first age and the one after the last. #}
{% macro ages_in_words(from_age, until_age) -%}
    case
        when {{ until_age }} is null then concat('ages ', {{ from_age }}::integer, ' and over')
        when {{ until_age }} = {{ from_age }} + 1 then concat('age ', {{ from_age }}::integer)
        else concat('ages ', {{ from_age }}::integer, ' to ', {{ until_age }}::integer - 1)
    end
{%- endmacro %}

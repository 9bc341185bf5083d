{# Populations, and the sum of women and men wherever they have no total. #}
{% macro with_both_sexes(populations) -%}
    select * from {{ populations }}

    union all by name

    select
        female.* exclude (sex, counts, is_derived_from_sexes),
        'both' as sex,
        list_transform(
            list_zip(female.counts, male.counts), lambda pair: pair[1] + pair[2]
        ) as counts,
        true as is_derived_from_sexes
    from {{ populations }} as female
    anti join (select * from {{ populations }} where sex = 'both') using (source, location, year)
    inner join {{ populations }} as male using (source, location, year, ages)
    where female.sex = 'female' and male.sex = 'male'
{%- endmacro %}

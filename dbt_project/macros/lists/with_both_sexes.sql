{# Populations, and the sum of women and men wherever they have no total. #}
{% macro with_both_sexes(populations) -%}
    select * from {{ populations }}

    union all by name

    select
        * exclude (ages, counts, is_single_age, male_ages, male_counts, shared_ages),
        shared_ages as ages,
        {{ added(
            regrouped('ages', 'counts', 'shared_ages'),
            regrouped('male_ages', 'male_counts', 'shared_ages')
        ) }} as counts,
        {{ are_single('shared_ages') }} as is_single_age
    from (
        select
            female.* exclude (sex, is_derived_from_sexes),
            'both' as sex,
            true as is_derived_from_sexes,
            male.ages as male_ages,
            male.counts as male_counts,
            {{ common_ages('female.ages', 'male.ages') }} as shared_ages
        from {{ populations }} as female
        anti join (select * from {{ populations }} where sex = 'both')
            using (source, location, year)
        inner join {{ populations }} as male using (source, location, year)
        where female.sex = 'female' and male.sex = 'male'
    )
    where len(shared_ages) > 1
{%- endmacro %}

{# Rows about life tables, and the same again under each of the UN's variants that shares them. #}
{% macro with_variants(rows, condition='true') -%}
    select * from {{ rows }}

    union all by name

    select
        variants.source,
        medium.* exclude (source)
    from {{ rows }} as medium
    inner join {{ ref('int_variants') }} as variants
        on medium.source = variants.medium and medium.location = variants.location
    where {{ condition }}
{%- endmacro %}

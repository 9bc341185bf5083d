{# The tables that the views show, with their places' names. A view calls this before it unnests the
   lists, so that each table is joined once, and not each of its ages. #}
{% macro published_life_tables(condition='true') -%}
    select
        life_table.*,
        places.location_name
    from {{ ref('period_life_tables') }} as life_table
    inner join {{ ref('places') }} as places using (source, location)
    where life_table.is_published and {{ condition }}
{%- endmacro %}

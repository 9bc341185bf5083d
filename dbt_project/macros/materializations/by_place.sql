{# A table in which the rows of each source and location can be derived again on their own.

   Only the rows of the places that have changed are replaced. A batch at a time bounds the memory.
   Each has a transaction: the first with the pre-hooks, and the last with the post-hooks. #}
{% materialization by_place, adapter='duckdb' %}
    {% set table = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% set is_new, batches = changed_batches() %}

    {% do start_model(pre_hooks) %}
    {% if existing and is_new %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {% for batch, has_scenarios in batches or [('false', false)] %}
        {# Finding no scenario would otherwise take a pass over every life table. #}
        {% set is_empty = config.meta_get('scenarios_only') and not has_scenarios %}
        {% call statement('main') %}
            {% if is_new and loop.first %}
                create table {{ table }} as
            {% else %}
                delete from {{ table }} where {{ batch }};
                insert into {{ table }}
            {% endif %}
            select * from ({{ sql }}) where {{ 'false' if is_empty else batch }}
        {% endcall %}
        {% if not loop.last %}
            {% do adapter.commit() %}
        {% endif %}
    {% endfor %}
    {% do commit_model(post_hooks) %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

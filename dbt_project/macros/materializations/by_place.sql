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
    {% for batch, has_rows, progress in batches or [('false', false, none)] %}
        {% call statement('main') %}
            {% if is_new and loop.first %}
                create table {{ table }} as select * from ({{ sql }})
                where {{ batch if has_rows else 'false' }}
            {% else %}
                delete from {{ table }} where {{ batch }};
                {% if has_rows %}
                    insert into {{ table }} select * from ({{ sql }}) where {{ batch }}
                {% endif %}
            {% endif %}
        {% endcall %}
        {% if not loop.last %}
            {% do adapter.commit() %}
        {% endif %}
        {% if progress %}
            {% do log(progress, info=true) %}
        {% endif %}
    {% endfor %}
    {% do commit_model(post_hooks) %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{# dbt's own renames a view twice and looks its columns up, which adds up over forty views.
   DuckDB replaces a view in one transaction anyway. #}
{% materialization view, adapter='duckdb' %}
    {% set view = this.incorporate(type='view') %}
    {% set existing = load_cached_relation(this) %}

    {% do start_model(pre_hooks) %}
    {% if existing and not existing.is_view %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {% if config.get('contract').enforced %}
        {% do get_assert_columns_equivalent(sql) %}
    {% endif %}
    {% call statement('main') %}
        create or replace view {{ view }} as ({{ sql }});
        {% if config.persist_relation_docs() %}
            {% set key = config.meta_get('key') %}
            {% set comments %}
                {{ duckdb__alter_relation_comment(
                    view, model.description ~ (' Key: ' ~ key | join(', ') ~ '.' if key else '')
                ) }}
                {% for name, column in model.columns.items() %}
                    comment on column {{ view }}."{{ name }}"
                    is {{ duckdb_escape_comment(column.description) }};
                {% endfor %}
            {% endset %}
            {{ with_definitions(comments) }}
        {% endif %}
    {% endcall %}
    {% do commit_model(post_hooks) %}
    {{ return({'relations': [view]}) }}
{% endmaterialization %}

{# A model stored as a DuckDB table macro: a view with parameters, listed in `meta.parameters`.
   dbt-duckdb's own `table_function` cannot store a description. #}
{% materialization table_macro, adapter='duckdb' %}
    {% do start_model(pre_hooks) %}
    {% call statement('main') %}
        create or replace macro {{ this }}(
            {{ with_definitions(config.get('meta')['parameters'] | join(', ')) }}
        )
        as table ({{ sql }});
        comment on macro table {{ this }}
        is {{ duckdb_escape_comment(with_definitions(model.description | trim)) }};
    {% endcall %}
    {% do commit_model(post_hooks) %}
    {{ return({'relations': []}) }}
{% endmaterialization %}

{# A model stored as a DuckDB table macro: a view with parameters, listed in `meta.parameters`.
   dbt-duckdb's own `table_function` cannot store a description. #}
{% materialization table_macro, adapter='duckdb' %}
    {% call statement('main') %}
        create or replace macro {{ this }}({{ config.get('meta')['parameters'] | join(', ') }})
        as table ({{ sql }});
        comment on macro table {{ this }} is {{ duckdb_escape_comment(model.description | trim) }};
    {% endcall %}
    {{ adapter.commit() }}
    {{ return({'relations': []}) }}
{% endmaterialization %}

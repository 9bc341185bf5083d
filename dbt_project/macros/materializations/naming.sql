{# DuckDB names a catalog after its file. Views and macros that left that name in their SQL would
   fail once the file is published or copied under another. #}
{% macro ref() %}
    {{ return(builtins.ref(*varargs, **kwargs).include(database=false)) }}
{% endmacro %}

{% macro source(source_name, table_name) %}
    {{ return(builtins.source(source_name, table_name).include(database=false)) }}
{% endmacro %}

{# `marts`, where dbt would write `main_marts`. The views are in `main`, whatever a profile says. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or 'main' }}
{%- endmacro %}

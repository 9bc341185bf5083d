{# A table in which the rows of each source and location can be derived again on their own.

   `yearsleft build` lists the places that have changed in state.batches, as conditions, and only
   their rows are replaced. A batch at a time bounds the memory. Any other run makes the whole
   table. #}
{% materialization by_place, adapter='duckdb' %}
    {% set table = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% set batches = changed_batches() %}

    {% if existing and (batches is none or not existing.is_table) %}
        {% do adapter.drop_relation(existing) %}
        {% set existing = none %}
    {% endif %}
    {% for batch, has_scenarios in batches or [('true' if batches is none else 'false', true)] %}
        {# Finding no scenario would otherwise take a pass over every life table. #}
        {% set is_empty = config.meta_get('scenarios_only') and not has_scenarios %}
        {% call statement('main') %}
            {% if existing or not loop.first %}
                delete from {{ table }} where {{ batch }};
                insert into {{ table }}
            {% else %}
                create table {{ table }} as
            {% endif %}
            select * from ({{ sql }}) where {{ 'false' if is_empty else batch }}
        {% endcall %}
        {% do adapter.commit() %}
    {% endfor %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}


{% macro is_partial_build() %}
    {{ return(execute and env_var('YEARSLEFT_CHANGES_ONLY', '') == '1') }}
{% endmacro %}


{% macro changed_batches() %}
    {% if not is_partial_build() %}
        {{ return(none) }}
    {% endif %}
    {{ return(run_query('select * exclude (batch) from state.batches order by batch').rows | list) }}
{% endmacro %}


{# The rows of a relation that a data test has not seen yet. #}
{% macro untested(relation) -%}
    {%- if is_partial_build() -%}
        {%- set condition = run_query('select condition from state.changes').columns[0][0] -%}
        (select * from {{ relation }} where {{ condition }})
    {%- else -%}
        {{ relation }}
    {%- endif -%}
{%- endmacro %}


{# Only a whole `yearsleft build` knows which places it leaves up to date. #}
{% macro forget_derived_places() -%}
    {%- if execute and not is_partial_build() and flags.WHICH in ('build', 'run', 'seed') -%}
        drop schema if exists state cascade
    {%- endif -%}
{%- endmacro %}

{# What has changed since the node that is running was last up to date. #}

{# Whether to make the whole table anew, and its batches of places: a condition, and whether any of
   them is of a scenario. #}
{% macro changed_batches() %}
    {% if not is_recorded_run() %}
        {{ return((true, [('true', true)])) }}
    {% endif %}
    {% set found = run_query(
        'select generation, condition, has_scenarios from state.nodes'
        ' left join state.batches on since = generation'
        " where node = '%s' order by batch" % model.unique_id
    ).rows %}
    {% set batches = [] %}
    {% for _, condition, has_scenarios in found if condition is not none %}
        {% do batches.append((condition, has_scenarios)) %}
    {% endfor %}
    {{ return((found[0][0] == 0, batches)) }}
{% endmacro %}


{# The rows of a relation that a data test has not seen yet. `dbt test` asks for all of them. #}
{% macro untested(relation) -%}
    {%- if is_recorded_run() and flags.WHICH == 'build' -%}
        {%- set condition = run_query(
            'select condition from state.nodes join state.changes on since = generation'
            " where node = '%s'" % model.unique_id
        ).columns[0][0] -%}
        (select * from {{ relation }} where {{ condition }})
    {%- else -%}
        {{ relation }}
    {%- endif -%}
{%- endmacro %}

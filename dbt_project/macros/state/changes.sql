{# What has changed since the node that is running was last up to date. #}

{# Whether to make the whole table anew, and its batches of places. Each has a condition, whether the
   model can have rows there, and what to say once it is done. #}
{% macro changed_batches() %}
    {% if not is_recorded_run() %}
        {{ return((true, [('true', true, none)])) }}
    {% endif %}
    {% set found = run_query(
        'select generation, condition, list_has_any(nodes.traits, batches.traits)'
        ' from state.nodes left join state.batches on since = generation'
        " where node = '%s' order by batch" % model.unique_id
    ).rows %}
    {% set batches = [] %}
    {% for _, condition, has_rows in found if condition is not none %}
        {% do batches.append((condition, has_rows and not config.meta_get('draws_paths'), none)) %}
    {% endfor %}
    {# Paths are slow, so after the old rows are gone they are drawn for a few places at a time. #}
    {% if config.meta_get('draws_paths') %}
        {% for condition, done, places in run_query(
            'select condition, done, places from state.path_steps where since = %s order by done'
            % found[0][0]
        ).rows %}
            {% do batches.append(
                (condition, true, 'Paths are drawn for %s of %s places.' % (done, places))
            ) %}
        {% endfor %}
    {% endif %}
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

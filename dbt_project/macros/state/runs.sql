{# The hooks that keep track of what is derived and tested. They hand dbt's graph and results to
   yearsleft/pipeline/build_state.py, by way of the plugin in dbt_home.py. #}

{% macro begin_run() -%}
    {%- if is_recorded_run() -%}
        {%- set nodes = {} -%}
        {%- for key, node in graph.nodes.items() if node.resource_type in ('seed', 'model', 'test') -%}
            {%- do nodes.update({key: {
                'materialized': node.config.materialized,
                'parents': node.depends_on.get('nodes', []),
                'definitions': definition_names() | select('in', node.tags) | list,
                'selector': node.fqn | join('.'),
                'relation': node.schema ~ '.' ~ node.alias,
                'only_with': node.config.meta.get('only_with') if node.resource_type == 'model' else none
            }}) -%}
        {%- endfor -%}
        {%- do tell_plugin('yearsleft_begin', {
            'nodes': nodes,
            'selected': selected_resources,
            'project': invocation_args_dict.get('project_dir', '.'),
            'variables': toyaml(invocation_args_dict.get('vars', {})),
            'is_full_refresh': true if flags.FULL_REFRESH else false,
            'is_cut_short': true if flags.EMPTY or invocation_args_dict.get('sample') else false
        }) -%}
    {%- elif execute and flags.WHICH in ('build', 'run', 'seed') -%}
        {# With a profile that lacks the plugin, all is derived, and nothing counts as done. #}
        drop schema if exists state cascade
    {%- endif -%}
{%- endmacro %}


{% macro finish_run(results) -%}
    {%- if is_recorded_run() -%}
        {%- set outcomes = [] -%}
        {%- for result in results -%}
            {%- do outcomes.append(
                {'node': result.node.unique_id, 'status': result.status, 'message': result.message}
            ) -%}
        {%- endfor -%}
        {%- do tell_plugin('yearsleft_finish', outcomes) -%}
    {%- endif -%}
{%- endmacro %}


{# New code drops the scalar macros, and leaves every node without a generation. #}
{% macro may_lack_macros() %}
    {{ return(
        not is_recorded_run()
        or run_query('select min(generation) from state.nodes').columns[0][0] == 0
    ) }}
{% endmacro %}


{# Other commands, such as `compile`, render the hooks too. #}
{% macro is_recorded_run() %}
    {{ return(
        execute and flags.WHICH in ('build', 'run', 'seed', 'test')
        and 'yearsleft.pipeline.dbt_home' in (target.plugins or []) | map(attribute='module')
    ) }}
{% endmacro %}


{% macro tell_plugin(function, request) %}
    {% set call = "select %s('%s')" % (function, tojson(request) | replace("'", "''")) %}
    {% set answer = fromjson(run_query(call).columns[0][0]) %}
    {% if 'error' in answer %}
        {% do exceptions.raise_database_error(answer.error) %}
    {% endif %}
    {% for line in answer.lines %}
        {% do log(line, info=true) %}
    {% endfor %}
{% endmacro %}

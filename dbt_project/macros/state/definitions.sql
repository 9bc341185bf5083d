{# The definitions of ageing: from --vars, or else as set for the home, or else dbt_project.yml's. #}

{% macro definition_names() %}
    {{ return(['working_age', 'old_age', 'remaining_years', 'standard_year']) }}
{% endmacro %}


{# For the SQL of a model or test. The tag has it derived again when the definition changes. #}
{% macro definition(name) %}
    {% if not execute %}
        {% do config(tags=[name]) %}
    {% elif model.resource_type in ('model', 'test') and name not in model.tags %}
        {% do exceptions.raise_compiler_error(
            model.name ~ ' lacks the tag ' ~ name ~ '. Run dbt once with --no-partial-parse.'
        ) %}
    {% endif %}
    {{ return(definitions_in_force()[name]) }}
{% endmacro %}


{# For comments and macros' defaults, which name them in braces. Twin: Definitions.fill. #}
{% macro with_definitions(text) %}
    {% set filled = namespace(text=text) %}
    {% for name, value in (definitions_in_force() if '{' in text else {}).items() %}
        {% set filled.text = filled.text | replace('{' ~ name ~ '}', value) %}
    {% endfor %}
    {{ return(filled.text) }}
{% endmacro %}


{% macro definitions_in_force() %}
    {% set chosen = {} %}
    {% if is_recorded_run() or execute and adapter.get_relation(target.database, 'raw', 'definitions') %}
        {% for name, value in run_query('from raw.definitions').rows %}
            {% do chosen.update({name: value}) %}
        {% endfor %}
    {% endif %}
    {% do chosen.update(invocation_args_dict.get('vars', {})) %}
    {% set values = {} %}
    {% for name in definition_names() %}
        {% set value = chosen.get(name, var(name)) | float %}
        {% do values.update({name: value | int if value == value | int else value}) %}
    {% endfor %}
    {{ return(values) }}
{% endmacro %}

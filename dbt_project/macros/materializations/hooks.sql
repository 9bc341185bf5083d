{# The hooks around a model, in the order of dbt's own materializations. Those in the transaction
   are committed with the model, or not at all. #}

{% macro start_model(hooks) %}
    {% do run_hooks(hooks, inside_transaction=false) %}
    {% do run_hooks(hooks, inside_transaction=true) %}
{% endmacro %}


{% macro commit_model(hooks) %}
    {% do run_hooks(hooks, inside_transaction=true) %}
    {% do adapter.commit() %}
    {% do run_hooks(hooks, inside_transaction=false) %}
{% endmacro %}

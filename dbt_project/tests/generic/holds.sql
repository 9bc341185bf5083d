{# Every condition is true in every row. One that comes out NULL fails. #}
{% test holds(model, conditions) %}
select *
from {{ untested(model) }}
where ({{ conditions | join(') is not true or (') }}) is not true
{% endtest %}

{# Every condition is true in every row. One that comes out NULL fails. #}
{% test holds(model, conditions) %}
select *
from {{ model }}
where ({{ conditions | join(') is not true or (') }}) is not true
{% endtest %}

{# A number that cannot be computed is NULL, never NaN or infinite. #}
{% test finite(model, columns) %}
select *
from {{ untested(model) }}
where not isfinite({{ columns | join(') or not isfinite(') }})
{% endtest %}

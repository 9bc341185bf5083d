{# The rows of forecast_windows that are forecast, each with the fit of its place. #}
{% macro fitted_series() -%}
    select *
    from {{ ref('forecast_windows') }}
    inner join {{ ref('forecast_parameters') }} using (source, location)
    where issue is null and fit is not null
{%- endmacro %}


{# One of those rows for each place. Its sexes share all that the kernels need. #}
{% macro fitted_places() -%}
    select distinct on (source, location)
        source, location, base, start_year, until_year, last_fitted_year, paths, seed, fit
    from ({{ fitted_series() }})
{%- endmacro %}

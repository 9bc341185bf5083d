{# Each place that is forecast, with its fit and what its sexes share. #}
{% macro fitted_places() -%}
    select *
    from {{ ref('forecast_parameters') }}
    inner join (
        select distinct
            source, location, base, start_year, until_year, last_fitted_year, paths, seed
        from {{ ref('forecast_windows') }}
        where issue is null
    ) using (source, location)
{%- endmacro %}

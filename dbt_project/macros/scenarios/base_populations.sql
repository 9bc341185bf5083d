{# The base's population under each scenario and forecast, in the years that it has. #}
{% macro base_people() -%}
    select
        series.source,
        series.base,
        series.start_year,
        series.until_year,
        people.* exclude (source, schedule_id),
        series.last_estimate_year as last_own_estimate_year,
        -- Where a source does not say when its estimates end, the future at least is projected.
        bool_or(people.year > coalesce(people.last_estimate_year, year(series.defined_at)))
            over whole_series as has_projection,
        max(people.year) filter (where people.year <= series.start_year)
            over whole_series as jump_off_year
    from {{ ref('int_populations') }} as people
    inner join {{ ref('scenario_series') }} as series
        on
            people.source = series.base
            and people.location = series.location
            and people.sex = series.sex
    where series.is_covered
    window whole_series as (partition by series.source, series.location, series.sex)
{%- endmacro %}

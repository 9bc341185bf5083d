{# A drift takes two tables, and it takes two more to tell how far changes stray from it. #}
{% macro fewest_fitted_tables() -%}
    {{ return(4) }}
{%- endmacro %}


{# The rows of forecast_windows that meet a condition, each with its base's tables as lists of lists.
   Both sexes may lack some of the years of women and men, which are then NULL. #}
{% macro with_fitted_tables(condition) -%}
    with years as (
        select
            *,
            unnest(years) as year,
            generate_subscripts(years, 1) as position
        from {{ ref('forecast_windows') }}
        where {{ condition }}
    ),

    unsorted as (
        select
            years.source,
            years.location,
            years.sex,
            years.is_fitted,
            years.model,
            any_value(years.mid_years) as mid_years,
            list(years.position) as positions,
            list(base.lx) as lx,
            list(base.ex) as ex,
            list(base.group_ages) as group_ages,
            list(if(years.model = 'poisson', base.exposures, null)) as exposures
        from {{ ref('scenario_base_tables') }} as base
        right join years using (base, location, sex, year)
        group by all
    )

    select * replace ({{ in_order_of('positions', ['lx', 'ex', 'group_ages', 'exposures']) }})
    from unsorted
{%- endmacro %}

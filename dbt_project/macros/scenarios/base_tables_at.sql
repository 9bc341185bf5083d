{# From `moments` (base, location, sex and a year called moment) to the base's life table by single
   age at each: linear in time between its tables, and the nearest one beyond them. #}
{% macro base_tables_at(moments) -%}
    with base as not materialized (
        select * from {{ ref('scenario_base_tables') }}
        where {{ has_own_moment('scenario_base_tables') }}
    ),

    stretches as (
        select
            base,
            location,
            sex,
            mid_year as own_year,
            coalesce(lead(mid_year) over series, mid_year) as other_year,
            if(lag(mid_year) over series is null, '-inf', mid_year) as from_moment,
            coalesce(lead(mid_year) over series, 'inf') as until_moment
        from base
        window series as (partition by base, location, sex order by mid_year)
    ),

    pairs as (
        select
            moments.*,
            greatest(
                (moments.moment - own.mid_year) / nullif(other.mid_year - own.mid_year, 0), 0
            ) as other_weight,
            own.ages,
            own.lx as own_lx,
            own.ex as own_ex,
            other.lx as other_lx,
            other.ex as other_ex
        from {{ moments }} as moments
        inner join stretches using (base, location, sex)
        inner join base as own using (base, location, sex)
        inner join base as other using (base, location, sex)
        where
            moments.moment >= stretches.from_moment and moments.moment < stretches.until_moment
            and own.mid_year = stretches.own_year and other.mid_year = stretches.other_year
    )

    select * from ({{ tables_between('pairs') }})
{%- endmacro %}


{# A period and a year within it can stand for the same moment. Then only the year counts. #}
{% macro has_own_moment(own) -%}
    ({{ own }}.year_span = 1 or list_contains({{ own }}.calendar_years, floor({{ own }}.mid_year)::integer))
{%- endmacro %}

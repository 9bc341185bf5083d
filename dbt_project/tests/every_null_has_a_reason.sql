{% set measures = 'e0, old_age_threshold, oadr, poadr, share_old, prospective_share_old' %}
{% set yearly = 'e65, median_age, prospective_median_age, mean_remaining_years, population' %}
{% set dying = 'share_dying_within_5, share_dying_within_15' %}

with measures as (
    select
        source,
        location,
        sex,
        year,
        'ageing' as view_name,
        [{{ measures }}, {{ yearly }}, {{ dying }}] as numbers
    from {{ untested(ref('ageing')) }}
    union all
    select
        source,
        location,
        sex,
        year,
        'life_table_ageing' as view_name,
        [{{ measures }}] as numbers
    from {{ untested(ref('life_table_ageing')) }}
    union all
    select
        source,
        location,
        sex,
        year,
        'shift_compression' as view_name,
        [{{ change_columns() }}] as numbers
    from {{ untested(ref('shift_compression')) }}
    union all
    select
        source,
        location,
        sex,
        year,
        'lifespan_variation' as view_name,
        [sd, sd_10, sd_65, e_dagger, keyfitz_h, gini, theil, iqr, c50] as numbers
    from {{ untested(ref('lifespan_variation')) }}
    union all
    -- Here a year's indicators share their issues, so a year with any NULL counts as one.
    select
        source,
        location,
        sex,
        year,
        'forecast_intervals' as view_name,
        [if(count({{ quantile_columns() | join(' + ') }}) = count(*), 0, null)] as numbers
    from {{ untested(ref('forecast_intervals')) }}
    group by source, location, sex, year
),

explained as (
    select
        source,
        location,
        sex,
        year,
        view_name,
        if(
            view_name = 'forecast_intervals', 1, sum(len(string_split(null_columns, ', ')))
        ) as null_count
    from {{ untested(ref('data_issues')) }}
    where null_columns is not null
    group by source, location, sex, year, view_name
)

select *
from measures
left join explained using (source, location, sex, year, view_name)
where len(measures.numbers) - list_count(measures.numbers) != coalesce(explained.null_count, 0)

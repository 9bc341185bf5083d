-- The stored macros evaluate in SQL what the UDFs evaluate in Python.

{% set ratios = '%s(%s, %s)' % (
    ref('prospective_ageing'), definition('remaining_years'), definition('working_age')
) %}
{% set medians = '%s(%s)' % (ref('prospective_median_ages'), definition('standard_year')) %}

with by_table as (
    select
        curves.source,
        curves.location,
        curves.sex,
        curves.year
    from {{ untested(ref('period_life_tables')) }} as curves
    inner join {{ ref('ageing_by_life_table') }} as measures using (source, location, sex, year)
    where {{ differs(
        'measures.old_age_threshold',
        'marts.age_on_curve(curves.ages, curves.ex, curves.slopes, %s)' % definition('remaining_years'),
        1e-9
    ) }}
),

by_year as (
    select
        source,
        location,
        sex,
        year
    from {{ untested(ref('ageing')) }} as ageing
    full join {{ untested(ratios) }} as ratios using (source, location, sex, year)
    full join {{ untested(medians) }} as medians using (source, location, sex, year)
    where
        {{ differs('ageing.poadr', 'ratios.poadr', '1e-9 * (1 + ageing.poadr)') }}
        or {{ differs('ageing.prospective_share_old', 'ratios.prospective_share_old', 1e-9) }}
        or {{ differs('ageing.prospective_median_age', 'medians.prospective_median_age', 1e-6) }}
)

select * from by_table
union all
select * from by_year

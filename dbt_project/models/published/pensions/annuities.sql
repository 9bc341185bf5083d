{{ config(
    materialized='table_macro',
    meta={'parameters': ['at_age', 'interest', "basis := 'period'"]}
) }}

{% set key = 'source, location, sex, year' %}
{% set whole_age = 'floor(at_age)::integer' %}

{# This and the step `cohorts` have l(x) from the whole age on, and e(x) in the open age group. #}
{% set periods %}
    select
        {{ key }},
        first_age,
        case
            when at_age between first_age and ages[-1] then lx[{{ whole_age }} - first_age + 1:]
        end as lx,
        ex[-1] as open_ex
    from {{ ref('complete_life_tables') }}
{% endset %}

with cohort_spans as (
    select
        *,
        list_position(ages, {{ whole_age }}) as first_place,
        first_place + list_position(qx[first_place:], 1) - 1 as last_place
    from {{ ref('birth_cohorts') }}
    where basis = 'cohort'
),

cohorts as (
    select
        source,
        location,
        sex,
        birth_year + {{ whole_age }} as year,
        birth_year + ages[last_place] > last_estimate_year as is_projection,
        survivors[first_place:last_place] as lx,
        ex[last_place] as open_ex
    from cohort_spans
    where ex[first_place] is not null and at_age <= ages[last_place]
),

sums as (
    select * from (
        {{ by_calendar_year(annuity_sums('(' ~ periods ~ ')'), ['alive', 'paid', 'paid_later']) }}
    )
    where basis = 'period'
    union all by name
    select * from ({{ annuity_sums('cohorts') }})
),

years as (
    {{ years_of_basis() }}
),

valued as (
    select
        years.* exclude (is_projection),
        years.is_projection or coalesce(sums.is_projection, false) as is_projection,
        -- Actuaries' tables stop at their last age, which is harmless while so little is left.
        case
            when sums.paid_later < 0.001 * sums.alive then sums.paid
            else sums.paid + sums.paid_later
        end / nullif(sums.alive, 0) as annuity_due,
        case
            when annuity_due is not null then null
            when basis = 'period' and years.table_issue is not null then years.table_issue
            when sums.alive > 0 then 'endless_value'
            when sums.first_age is not null or at_age not between 0 and {{ closing_age() }}
                then 'outside_table'
            when basis = 'cohort' then 'unfinished_cohort'
            else 'open_age_group'
        end as issue
    from years
    left join sums using ({{ key }})
)

select
    valued.source,
    valued.location,
    valued.location_name,
    valued.sex,
    valued.year,
    case when basis = 'cohort' then valued.year - {{ whole_age }} end as birth_year,
    valued.annuity_due,
    valued.is_projection,
    valued.is_interpolated,
    kinds.reason
from valued
left join {{ ref('issue_kinds') }} as kinds using (issue)
where
    case
        when not {{ is_known_basis() }} then false
        when at_age is null then error('at_age must be a number')
        when interest > -0.5 and interest < 1 then true
        else error('interest must be a fraction between -0.5 and 1, such as 0.02 for 2% a year')
    end

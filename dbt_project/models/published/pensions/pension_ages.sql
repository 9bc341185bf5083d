{{ config(
    materialized='table_macro',
    meta={'parameters': ['base_year', 'base_age := {old_age}', 'working_age := {working_age}']}
) }}

with by_years_left as (
    {{ thresholds_since() }}
),

by_share_of_life as (
    {{ ages_by_share_of_life() }}
),

by_dependency as (
    {{ ages_by_dependency() }}
),

rules as (
    select
        years.*,
        lives.age as age_by_share,
        lives.share_of_life,
        people.age as age_by_dependency,
        people.dependency_ratio,
        case
            when years.old_age_threshold is null
                then coalesce(years.table_issue, years.threshold_issue, 'no_threshold')
        end as first_issue,
        case
            when lives.age is null then coalesce(
                years.table_issue, lives.issue, years.threshold_issue, 'open_age_group'
            )
        end as second_issue,
        case
            when people.age is null
                then coalesce(years.population_issue, people.issue, 'open_age_group')
        end as third_issue
    from by_years_left as years
    left join by_share_of_life as lives using (source, location, sex, year)
    left join by_dependency as people using (source, location, sex, year)
)

select
    source,
    location,
    location_name,
    sex,
    year,
    -- Other ages can meet a rule too, as where e(x) does not fall throughout.
    {% for name, age in {
        'same_years_left': 'old_age_threshold',
        'same_share_of_life': 'age_by_share',
        'same_dependency': 'age_by_dependency'
    }.items() %}
        case when year = base_year and {{ age }} is not null then base_age else {{ age }} end
            as {{ name }},
    {% endfor %}
    years_left as remaining_years,
    share_of_life,
    dependency_ratio,
    is_projection,
    is_interpolated,
    nullif(concat_ws(' ', first_kind.reason, second_kind.reason, third_kind.reason), '') as reason
from rules
left join {{ ref('issue_kinds') }} as first_kind on rules.first_issue = first_kind.issue
left join {{ ref('issue_kinds') }} as second_kind
    on nullif(rules.second_issue, rules.first_issue) = second_kind.issue
left join {{ ref('issue_kinds') }} as third_kind
    on nullif(nullif(rules.third_issue, rules.second_issue), rules.first_issue) = third_kind.issue

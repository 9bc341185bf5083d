with measures as (
    select
        *,
        'ageing' as view_name
    from {{ ref('ageing_by_year') }}
    union all by name
    select
        *,
        'life_table_ageing' as view_name,
        case when first_age > 0 then 'outside_table' end as population_issue
    from {{ ref('ageing_by_life_table') }}
),

-- Each column becomes the first cause of its NULL, and NULL where it has a value.
causes as (
    select
        source,
        location,
        sex,
        year,
        view_name,
        coalesce(table_issue, population_issue) as input_issue,
        if(e0 is null, coalesce(table_issue, 'outside_table'), null) as e0,
        if(old_age_threshold is null, coalesce(table_issue, 'no_threshold'), null)
            as old_age_threshold,
        if(oadr is null, coalesce(
            population_issue, {{ ratio_issue(definition('old_age'), 'open_age') }}
        ), null) as oadr,
        if(poadr is null, coalesce(
            input_issue, {{ ratio_issue('old_age_threshold', 'open_age') }}
        ), null) as poadr,
        if(share_old is null, coalesce(population_issue, 'open_age_group'), null) as share_old,
        if(prospective_share_old is null, coalesce(
            input_issue, {{ ratio_issue('old_age_threshold', 'open_age') }}
        ), null) as prospective_share_old,
        view_name = 'ageing' as is_yearly,
        if(is_yearly and e65 is null, coalesce(table_issue, 'outside_table'), null) as e65,
        if(is_yearly and population is null, population_issue, null) as population,
        if(is_yearly and median_age is null, coalesce(population_issue, 'open_age_group'), null)
            as median_age,
        if(is_yearly and prospective_median_age is null, coalesce(input_issue, case
            when median_age is null then 'open_age_group'
            when not has_standard then 'no_standard'
            when ex_at_median_age is null then 'outside_table'
            else 'outside_standard'
        end), null) as prospective_median_age,
        if(is_yearly and mean_remaining_years is null, coalesce(input_issue, 'outside_table'), null)
            as mean_remaining_years,
        if(
            is_yearly and share_dying_within_5 is null,
            coalesce(input_issue, if(e0 is null, 'outside_table', 'open_age_group')),
            null
        ) as dying_issue,
        dying_issue as share_dying_within_5,
        dying_issue as share_dying_within_15
    from measures
),

by_column as (
    unpivot causes
    on columns(
        * exclude (source, location, sex, year, view_name, input_issue, is_yearly, dying_issue)
    )
    into name column_name value issue
)

select
    source,
    location,
    sex,
    year,
    view_name,
    issue,
    string_agg(column_name, ', ' order by column_name) as null_columns
from by_column
group by all

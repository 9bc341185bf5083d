with life_table as (
    select
        *,
        'The open group starts at ' || open_age || '.' as open_group_starts
    from {{ ref('life_table_index') }}
),

-- A finding whose detail is NULL does not apply.
in_life_tables as (
    select
        source,
        location,
        sex,
        year,
        unnest([
            (issue, if(issue is null, null, coalesce('From age ' || faulty_age || '.', ''))),
            ('closed_early', if(is_closed_early, open_group_starts, null)),
            ('fitted_open_group', if(is_open_group_fitted, open_group_starts, null)),
            ('ex_differs', if(
                adult_printed_ex_gap > ex_tolerance,
                format('By up to {:.4f} years.', adult_printed_ex_gap),
                null
            )),
            ('impossible_ax', 'First at age ' || impossible_ax_age || '.'),
            ('odd_ax', 'First at age ' || odd_ax_age || '.')
        ]) as finding
    from life_table
),

step_causes as (
    {{ causes_of_null_changes(ref('table_steps'), 'source, location, sex, year') }}
),

found as (
    select
        * exclude (finding),
        'life_tables' as view_name,
        finding[1] as issue,
        nullif(finding[2], '') as detail
    from in_life_tables
    where finding[2] is not null
    union all by name
    select
        source,
        location,
        sex,
        year,
        'population' as view_name,
        issue,
        'population' as null_columns
    from {{ ref('age_structures') }}
    where issue = 'missing_population'
    union all by name
    select
        source,
        location,
        sex,
        year,
        'single_age_life_tables' as view_name,
        'graduated_ex_differs' as issue,
        format('By up to {:.4f} years.', split_ex_gap) as detail
    from life_table
    where split_ex_gap > 0.001
    union all by name
    select
        source,
        location,
        sex,
        start_year as year,
        'life_tables' as view_name,
        'start_outside_base' as issue
    from {{ ref('scenario_series') }}
    where not is_covered
    union all by name
    select * from {{ ref('null_reasons') }}
    union all by name
    select * from {{ ref('lifespan_null_reasons') }}
    union all by name
    select
        *,
        'shift_compression' as view_name
    from step_causes
    union all by name
    select
        source,
        location,
        sex,
        year,
        'shift_compression' as view_name,
        'distant_root' as issue
    from {{ ref('table_steps') }}
    where abs(shift) > 20 or k not between 0.5 and 2
)

select
    found.* exclude (detail),
    kinds.severity,
    concat_ws(' ', kinds.reason, found.detail) as reason
from found
left join {{ ref('issue_kinds') }} as kinds using (issue)

union all by name

select * from {{ ref('input_issues') }}
order by source, location, sex, year, birth_year, view_name, issue

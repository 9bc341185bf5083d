with life_table as not materialized (
    select * from {{ ref('life_table_summaries') }}
),

findings as not materialized (
    {{ with_variants(
        ref('findings'), "view_name = 'life_tables' and issue not in ('not_used', 'replaced')"
    ) }}
),

-- A total that is made from a doubtful sex may look sound itself.
inherited as (
    select
        source,
        location,
        life_table.sex,
        year,
        'life_tables' as view_name,
        'doubtful_sex' as issue,
        'See the issues of ' || string_agg(distinct findings.sex, ' and ' order by findings.sex)
        || '.' as detail
    from life_table
    inner join findings using (source, location, year)
    where
        life_table.origin != 'given' and life_table.issue is null
        and findings.sex != 'both' and findings.view_name = 'life_tables'
        and findings.issue in ('implausible_jump', 'implausible_open_group', 'implausible_level')
    group by source, location, life_table.sex, year
),

-- A scenario's past is its base's, with all that is doubtful about it.
of_pasts as (
    select
        series.source,
        findings.* exclude (source)
    from findings
    inner join {{ ref('scenario_series') }} as series
        on
            findings.source = series.base
            and findings.location = series.location
            and findings.sex = series.sex
    where
        series.is_covered and findings.year < series.start_year
        and findings.issue not in ('not_used', 'replaced')
),

step_causes as (
    {{ causes_of_null_changes(ref('life_table_changes'), 'source, location, sex, year') }}
),

found as (
    select * from findings
    union all by name
    select * from inherited
    union all by name
    select * from of_pasts
    union all by name
    select
        source,
        location,
        'life_tables' as view_name,
        'medium_mortality' as issue
    from {{ ref('int_variants') }}
    union all by name
    select
        source,
        location,
        sex,
        year,
        'life_tables' as view_name,
        issue
    from life_table
    where issue = 'unreachable_mortality'
    union all by name
    select
        source,
        location,
        sex,
        year,
        'ageing' as view_name,
        'capped_at_standard' as issue,
        format(
            'At the median age, {:.1f} years are left. The standard is the table of {}.',
            ex_at_median_age, {{ definition('standard_year') }}
        ) as detail
    from {{ ref('ageing_by_year') }}
    where is_capped
    union all by name
    select distinct
        source,
        location,
        sex,
        'ageing' as view_name,
        'no_death_counts' as issue,
        'e0_se, old_age_threshold_se' as null_columns
    from life_table
    where issue is null and total_deaths is null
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
    select * from {{ ref('ageing_null_reasons') }}
    union all by name
    select * from {{ ref('lifespan_null_reasons') }}
    union all by name
    select * from {{ ref('forecast_issues') }}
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
    from {{ ref('life_table_changes') }}
    where abs(shift) > 20 or k not between 0.5 and 2
)

select
    found.*,
    kinds.severity
from found
left join {{ ref('issue_kinds') }} as kinds using (issue)
order by source, location, sex, year, birth_year, view_name, issue

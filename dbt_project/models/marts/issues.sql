with life_table as (
    select * from {{ ref('life_table_index') }}
),

given_ax as (
    select
        table_id,
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(mx) as mx,
        unnest(ax) as ax
    from {{ ref('int_mortality') }}
    where issue is null and ax is not null
),

in_life_tables as (
    select
        table_id,
        issue,
        'From age ' || faulty_age || '.' as detail
    from life_table
    where issue is not null
    union all
    select
        table_id,
        'closed_early' as issue,
        'The open group starts at ' || ages[-1] || '.' as detail
    from {{ ref('int_mortality') }}
    where is_closed_early
    union all
    select
        table_id,
        'ex_differs' as issue,
        format('By up to {:.4f} years.', adult_gap) as detail
    from {{ ref('int_printed_ex_gaps') }}
    where adult_gap > ex_tolerance
    union all
    select
        table_id,
        'impossible_ax' as issue,
        'First at age ' || min(age) || '.' as detail
    from given_ax
    where age_span is not null and (ax > age_span or ax * mx >= 1)
    group by table_id
    union all
    select
        table_id,
        'odd_ax' as issue,
        'First at age ' || min(age) || '.' as detail
    from given_ax
    -- Where few die, they die around the middle of the age group, infants aside.
    where age >= 5 and age_span * mx < 0.1 and ax < age_span / 10
    group by table_id
),

step_causes as (
    {{ causes_of_null_changes(ref('table_steps'), 'source, location, sex, year') }}
),

found as (
    select
        life_table.source,
        life_table.location,
        life_table.sex,
        life_table.year,
        'life_tables' as view_name,
        in_life_tables.issue,
        in_life_tables.detail
    from in_life_tables
    inner join life_table using (table_id)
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
        format('By up to {:.4f} years.', graduated.ex_gap) as detail
    from {{ ref('graduated_tables') }} as graduated
    inner join life_table using (table_id)
    where graduated.ex_gap > 0.001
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
order by
    found.source, found.location, found.sex, found.year, found.birth_year, found.view_name,
    found.issue

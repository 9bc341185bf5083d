{% set key = 'source, location, sex' %}

with mortality as (
    select
        {{ key }},
        year,
        'life_tables' as view_name,
        issue,
        is_impossible,
        file_id,
        faulty_age,
        first_age,
        first_ex,
        worst_age,
        our_worst_ex,
        printed_worst_ex,
        survival_gap,
        survival_gap_age
    from {{ ref('int_judged_mortality') }}
    left join {{ ref('int_mortality_choice') }} as chosen
        using ({{ key }}, year, schedule_id, origin)
    -- Missing rates are no loss where another table is used.
    where issue is not null and (is_impossible or chosen.calendar_years is not null)
),

all_tables as (
    select * from mortality
    union all by name
    select
        *,
        'cohort_life_tables' as view_name,
        true as is_impossible
    from {{ ref('int_cohort_verdicts') }}
    where issue is not null
    union all by name
    select
        {{ key }},
        year,
        'population' as view_name,
        'impossible_population' as issue,
        true as is_impossible,
        file_id,
        list_sum(counts) as people
    from {{ ref('stg_population') }}
    where {{ is_impossible_population('counts') }}
)

select
    all_tables.source,
    location,
    sex,
    year,
    birth_year,
    view_name,
    issue,
    is_impossible,
    file_id,
    concat_ws(' ', case issue
        when 'contradicts_printed_ex'
            then format(
                'At age {} they give {:.2f} years, but it prints {:.2f}.',
                worst_age, our_worst_ex, printed_worst_ex
            )
        when 'contradicts_printed_lx'
            then format(
                'At age {} they differ by {:.1f}% of the radix.',
                survival_gap_age, 100 * survival_gap
            )
        when 'impossible_level' then format('It gives e({}) = {:,.1f}.', first_age, first_ex)
        when 'impossible_population' then format('Its total is {:,.0f}.', people)
        when 'impossible_sex' then null
        else 'From age ' || faulty_age || '.'
    end, if(is_impossible, 'The file is ' || files.file_name || '.', null)) as detail
from all_tables
inner join {{ source('raw', 'files') }} as files using (file_id)

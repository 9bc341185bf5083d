with rebuilt as (
    select
        *,
        struct_extract(cohort_life_table(ages, qx, ax), 'ex') as ex
    from {{ ref('stg_cohorts') }}
),

compared as (
    select
        *,
        case
            when printed_ex is not null then [
                abs(ex[i] - printed_ex[i]) for i in generate_series(1, len(ages))
                if ages[i] <= {{ oldest_compared_age() }}
            ]
        end as gaps,
        list_position(gaps, list_max(gaps)) as worst
    from rebuilt
),

judged as (
    select
        source,
        location,
        sex,
        birth_year,
        method,
        schedule_id,
        file_id,
        case
            when gaps[worst] > {{ contradicting_gap() }} then 'contradicts_printed_ex'
            when {{ is_impossible_lifespan('ages[1]', 'ex[1]') }} then 'impossible_level'
        end as issue,
        ages[1] as first_age,
        ex[1] as first_ex,
        ages[worst] as worst_age,
        ex[worst] as our_worst_ex,
        printed_ex[worst] as printed_worst_ex
    from compared
)

select
    *,
    issue is null and row_number() over (
        partition by source, location, sex, birth_year
        order by issue is null desc, method = 'cohort_rates' asc
    ) = 1 as is_chosen
from judged

with measured as (
    select
        source,
        location,
        sex,
        year,
        first_age = 0 as is_from_birth,
        if({{ closes_early('open_age') }}, 'open_age_group', 'outside_table') as cause_of_null,
        unnest(  -- noqa: AL03
            lifespan_variation(if({{ closes_early('open_age') }}, null, ages), lx, ex)
        )
    from {{ ref('complete_life_tables') }}
    where is_shown
)

select
    source,
    location,
    sex,
    year,
    cause_of_null,
    sd_10,
    sd_65,
    if(is_from_birth, columns(['sd', 'e_dagger', 'keyfitz_h', 'gini', 'theil', 'iqr', 'c50']), null)
        as "\0"  -- noqa: RF05
from measured
order by source, location, sex, year

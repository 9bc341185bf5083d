with by_year as (
    select
        base.*,
        if(
            own.method in ('scenario', 'forecast'),
            survival_ratios(own.ages, own.lx, own.ex),
            base.base_survival
        ) as survival
    from {{ ref('scenario_base_years') }} as base
    left join {{ ref('scenario_tables') }} as own using (source, location, sex, year)
),

projected as (
    select
        source,
        location,
        sex,
        unnest(range(min(year), max(year) + 1))::integer as year,
        unnest(project_population(
            list(counts order by year),
            list(base_survival order by year),
            list(survival order by year),
            any_value(part_of_year)
        )) as counts
    from by_year
    group by source, location, sex
),

each_sex as (
    select
        source,
        location,
        sex,
        year,
        base.reference_date,
        base.last_estimate_year,
        true as is_single_age,
        range(len(projected.counts))::integer[] as ages,
        projected.counts,
        false as is_derived_from_sexes
    from projected
    inner join {{ ref('scenario_base_years') }} as base using (source, location, sex, year)
    where year > base.start_year and projected.counts is not null
),

base_people as (
    {{ base_people() }}
)

select * from ({{ with_both_sexes('each_sex') }})

union all by name

select
    source,
    location,
    sex,
    year,
    reference_date,
    last_estimate_year,
    is_single_age,
    ages,
    counts,
    is_derived_from_sexes
from base_people
where year <= start_year

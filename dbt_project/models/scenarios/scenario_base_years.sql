with base_people as (
    {{ base_people() }}
),

projected_years as (
    select
        *,
        count(*) over (partition by source, location, year) as sex_count
    from base_people
    where has_projection and year between jump_off_year and until_year
),

-- Both sexes are projected only if, in some year, they cannot be added up.
counted as (
    select
        * exclude (ages, counts),
        struct_extract(graduate_population(if(ages[1] = 0, ages, null), counts), 'population')
            as counts
    from projected_years
    qualify sex != 'both' or min(sex_count) over (partition by source, location, sex) < 3
),

moments as (
    select
        source,
        base,
        location,
        sex,
        coalesce(any_value(month(reference_date) - 1) / 12, 0.5) as part_of_year,
        unnest(range(min(year), max(year) + 1))::integer as moment
    from counted
    group by source, base, location, sex
),

base_tables as (
    {{ base_tables_at('moments') }}
)

select
    base.source,
    base.location,
    base.sex,
    base.moment as year,
    base.part_of_year,
    counted.start_year,
    counted.reference_date,
    counted.last_own_estimate_year as last_estimate_year,
    counted.counts,
    survival_ratios(base.ages, base.lx, base.ex) as base_survival
from base_tables as base
left join counted on {{ same_series('base', 'counted') }} and base.moment = counted.year

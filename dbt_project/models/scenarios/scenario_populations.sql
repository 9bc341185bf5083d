with base_people as (
    select
        series.source,
        series.base,
        series.start_year,
        series.until_year,
        people.* exclude (source, schedule_id),
        series.last_estimate_year as last_own_estimate_year,
        -- Where a source does not say when its estimates end, the future at least is projected.
        bool_or(people.year > coalesce(people.last_estimate_year, year(series.defined_at)))
            over whole_series as has_projection,
        max(people.year) filter (where people.year <= series.start_year)
            over whole_series as jump_off_year
    from {{ ref('int_populations') }} as people
    inner join {{ ref('scenario_series') }} as series
        on
            people.source = series.base
            and people.location = series.location
            and people.sex = series.sex
    where series.is_covered
    window whole_series as (partition by series.source, series.location, series.sex)
),

-- Both sexes are projected only where they cannot be added up.
counted as (
    select
        * exclude (ages, counts),
        struct_extract(graduate_population(if(ages[1] = 0, ages, null), counts), 'population')
            as counts
    from base_people
    where has_projection and year between jump_off_year and until_year
    qualify sex != 'both' or count(*) over (partition by source, location, year) < 3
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
),

by_year as (
    select
        base.source,
        base.location,
        base.sex,
        base.moment as year,
        base.part_of_year,
        counted.counts,
        survival_ratios(base.ages, base.lx, base.ex) as base_survival,
        if(
            own.year is null or own.method != 'scenario',
            base_survival,
            survival_ratios(own.ages, own.lx, own.ex)
        ) as survival
    from base_tables as base
    left join counted on {{ same_series('base', 'counted') }} and base.moment = counted.year
    left join {{ ref('scenario_tables') }} as own
        on {{ same_series('base', 'own') }} and base.moment = own.year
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
        counted.reference_date,
        counted.last_own_estimate_year as last_estimate_year,
        true as is_single_age,
        range(len(projected.counts))::integer[] as ages,
        projected.counts,
        false as is_derived_from_sexes
    from projected
    inner join counted using (source, location, sex, year)
    where year > counted.start_year and projected.counts is not null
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

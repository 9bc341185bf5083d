-- Graduation keeps the survivors at every given age and the people in every group.

with survivors as (
    select
        source,
        location,
        sex,
        year,
        unnest(lx[kept_ages + 1:]) as given_total,
        unnest([split_lx[age - first_age - kept_ages + 1] for age in ages[kept_ages + 1:]])
            as single_total
    from {{ untested(ref('period_life_tables')) }}
    where is_published and is_split
),

people as (
    select
        source,
        location,
        sex,
        year,
        unnest(given.counts) as given_total,
        unnest([
            list_sum(single.counts[
                given.ages[i] - given.ages[1] + 1:coalesce(given.ages[i + 1] - given.ages[1], -1)
            ])
            for i in generate_series(1, len(given.ages))
        ]) as single_total
    from {{ untested(ref('age_structures')) }} as given
    inner join {{ ref('graduated_age_structures') }} as single using (source, location, sex, year)
    where given.counted is not null
),

totals as (
    select * from survivors
    union all
    select * from people
)

select * from totals
where {{ differs('given_total', 'single_total', '1e-9 * given_total') }}

-- Everyone who is born dies, in one open group at the latest, and the years they live are T(0).

with totals as (
    select
        source,
        location,
        sex,
        year,
        sum(dx) as deaths,
        sum(nlx) as person_years,
        max(tx) as first_tx,
        sum(dx * (age + ax)) / sum(dx) - min(age) as mean_years_to_death,
        arg_min(ex, age) as first_ex,
        count(*) - count(age_span) as open_groups
    from {{ untested(ref('life_tables')) }}
    group by all
)

select * from totals
where
    {{ differs('deaths', var('radix'), 1e-6) }}
    or {{ differs('person_years', 'first_tx', '1e-12 * first_tx') }}
    or {{ differs('mean_years_to_death', 'first_ex', '1e-9 * first_ex') }}
    or open_groups != 1

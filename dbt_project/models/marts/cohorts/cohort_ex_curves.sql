with by_age as (
    select
        source,
        location,
        sex,
        birth_year,
        last_estimate_year,
        unnest(ages) as age,
        unnest(ex) as ex
    from {{ ref('birth_cohorts') }}
    where ex is not null
),

by_year as (
    select
        source,
        location,
        sex,
        birth_year + age as year,
        coalesce(max(birth_year + age > last_estimate_year), false) as is_projection,
        list(age) as known_ages,
        list(ex) as known_ex
    from by_age
    where ex is not null
    group by all
),

sorted as (
    select * replace ({{ in_order_of('known_ages', ['known_ex']) }}) from by_year
),

-- The curve ends with the first cohort that has died out.
curves as (
    select
        * exclude (known_ages, known_ex),
        if({{ are_single('known_ages') }}, known_ages, [
            known_ages[i + 1] for i in range(len(known_ages))
            if known_ages[i + 1] = known_ages[1] + i
        ]) as ages,
        list_resize(known_ex, len(ages)) as ex
    from sorted
),

fitted as (
    select
        *,
        unnest(stored_ex_curve(ages, ex))  -- noqa: AL03
    from curves
)

-- Until the youngest cohorts have finished, the highest e(x) is unknown.
select * replace (if(ages[1] = 0, highest_ex, null) as highest_ex)
from fitted
order by source, location, sex, year

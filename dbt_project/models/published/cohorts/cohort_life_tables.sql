with cohorts as (
    select
        *,
        -- A cohort lives each year of age in two calendar years, and the later one counts.
        len(list_filter(ages, lambda age: birth_year + age < last_estimate_year)) + 1
            as first_projected
    from {{ ref('birth_cohorts') }}
),

by_age as (
    select
        * exclude (ages, qx, ax, survivors, ex),
        case
            when last_estimate_year is null then 0
            else coalesce(survivors[first_projected] * ex[first_projected], 0)
        end as years_projected,
        unnest(ages) as age,
        {{ cohort_qx('unnest(qx)', 'unnest(survivors)', 'unnest(survivors[2:])') }} as qx,
        unnest(ax) as ax,
        unnest(survivors) as survivors,
        unnest(ex) as ex
    from cohorts
),

since_birth as (
    select
        *,
        case when qx < 1 then 1 end as age_span,
        case when age < ages_from_birth then {{ var('radix') }} * survivors end as lx,
        coalesce(birth_year + age >= last_estimate_year, false) as is_projection
    from by_age
)

select
    source,
    location,
    places.location_name,
    sex,
    birth_year,
    age,
    age_span,
    {{ death_rate(1, 'qx', 'ax') }} as mx,
    ax,
    qx,
    lx,
    {{ deaths_and_person_years() }},
    ex,
    method,
    is_graduated,
    is_projection,
    case
        when ex is null then null
        when is_projection then 1
        else least(years_projected / nullif(survivors * ex, 0), 1)
    end as projected_share
from since_birth
inner join {{ ref('places') }} as places using (source, location)

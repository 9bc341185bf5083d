with claims as (
    select
        *,
        unnest(range(year, year + year_span)) as claimed_year
    from {{ ref('int_mortality_faults') }}
),

ranked as (
    select
        * exclude (claimed_year),
        row_number() over (
            partition by source, location, sex, claimed_year
            order by
                issue is null desc,
                year_span asc,
                list_position(['life_table', 'rates', 'deaths_and_exposures', 'qx', 'lx'], method),
                is_single_age desc,
                year desc
        ) as preference
    from claims
)

-- A table is used whole or not at all, so it must be the best for each of its years.
select * exclude (preference)
from ranked
group by all
having max(preference) = 1

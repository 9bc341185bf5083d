{% set candidate_key = 'source, location, sex, year, year_span, method, is_single_age' %}

with candidates as (
    select * from {{ ref('int_mortality_candidates') }}
),

claims as (
    select
        {{ candidate_key }},
        is_derived_from_sexes,
        issue,
        unnest(range(year, year + year_span)) as claimed_year
    from candidates
),

ranked as (
    select
        *,
        row_number() over (
            partition by source, location, sex, claimed_year
            order by
                issue is null desc,
                year_span asc,
                list_position(['life_table', 'rates', 'deaths_and_exposures'], method) asc,
                is_single_age desc,
                year desc
        ) as preference
    from claims
),

-- A table is used whole or not at all, so it must be the best for each of its years.
winners as (
    select {{ candidate_key }}
    from ranked
    group by all
    having max(preference) = 1
),

numbered as (
    select
        *,
        row_number() over (order by source, location, sex, year)::integer as table_id
    from winners
)

select
    numbered.table_id,
    candidates.* exclude (ages, mx, ax, printed_ex, open_group),
    candidates.ages[:candidates.open_group] as ages,
    candidates.mx[:candidates.open_group] as mx,
    candidates.ax[:candidates.open_group] as ax,
    candidates.printed_ex[:candidates.open_group] as printed_ex,
    candidates.issue is null and candidates.open_group < len(candidates.ages) as is_closed_early
from candidates
inner join numbered using ({{ candidate_key }})

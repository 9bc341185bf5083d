{{ config(materialized='view') }}

select
    candidates.* exclude (ages, mx, ax, printed_ex),
    chosen.issue,
    chosen.faulty_age,
    case when chosen.issue is null then candidates.ages[:chosen.open_group] end as ages,
    candidates.mx[:chosen.open_group] as mx,
    candidates.ax[:chosen.open_group] as given_ax,
    candidates.printed_ex,
    chosen.issue is null and chosen.open_group < len(candidates.ages) as is_closed_early
from {{ ref('int_mortality_candidates') }} as candidates
inner join {{ ref('int_mortality_choice') }} as chosen
    using (source, location, sex, year, year_span, method, is_single_age)

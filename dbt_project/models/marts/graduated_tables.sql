with grouped as (
    select
        table_id,
        ages as given_ages,
        lx as given_lx,
        ex as given_ex
    from {{ ref('table_curves') }}
    where
        ages[-1] - ages[1] >= len(ages)
        or (ages[-1] < 110 and not {{ closes_early('ages[-1]') }})
),

graduated as (
    select
        *,
        unnest(graduate_life_table(given_ages, given_lx, given_ex))  -- noqa: AL03
    from grouped
)

select
    table_id,
    ages::integer[] as ages,
    lx,
    ax,
    ex,
    -- As against the providers, the oldest ages are left out.
    list_max([
        abs(ex[given_ages[i] - given_ages[1] + 1] - given_ex[i])
        for i in generate_series(1, len(given_ages)) if given_ages[i] <= 85
    ]) as ex_gap
from graduated
order by table_id

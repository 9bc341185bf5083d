with grouped as (
    select
        table_id,
        ages as given_ages,
        ex as given_ex,
        graduate_life_table(ages, lx, ex) as single
    from {{ ref('table_curves') }}
    where ages[-1] - ages[1] >= len(ages) or ages[-1] between 80 and 109
)

select
    table_id,
    single.ages::integer[] as ages,
    single.lx,
    single.ax,
    single.ex,
    -- As against the providers, the oldest ages are left out.
    list_max([
        abs(single.ex[given_ages[i] - given_ages[1] + 1] - given_ex[i])
        for i in generate_series(1, len(given_ages)) if given_ages[i] <= 85
    ]) as ex_gap
from grouped
order by table_id

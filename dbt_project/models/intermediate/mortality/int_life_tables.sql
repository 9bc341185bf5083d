with life_tables as (
    {{ life_table(ref('int_chosen_mortality')) }}
),

fitted as (
    {{ with_curves_and_single_ages('life_tables') }}
),

measured as (
    select
        *,
        len(list_filter(ages, lambda age: age <= {{ oldest_compared_age() }})) as compared_groups,
        case when deaths is not null then ex_se(ages, lx, ex, deaths) end as ex_se
    from fitted
)

select
    * exclude (given_ax, compared_groups),
    case
        when not is_single_age then list_max([
            abs(split_ex[ages[i] - first_age - kept_ages + 1] - ex[i])
            for i in generate_series(kept_ages + 1, compared_groups)
        ])
    end as split_ex_gap,
    ages[list_filter(range(1, len(ages)), lambda i: given_ax[i] != ax[i])[1]] as impossible_ax_age,
    -- Where few die, they die around the middle of the age group, infants aside.
    ages[list_filter(
        range(1, len(ages)),
        lambda i: given_ax[i] < (ages[i + 1] - ages[i]) / 10
        and ages[i] >= 5
        and (ages[i + 1] - ages[i]) * mx[i] < 0.1
    )[1]] as odd_ax_age
from measured

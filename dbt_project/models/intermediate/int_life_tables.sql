with life_tables as (
    {{ life_tables_of(ref('int_mortality')) }}
),

compared as (
    select
        *,
        -- Above 85, the rounding of the rates and the open group take over.
        len(list_filter(ages, lambda age: age <= 85)) as groups_to_85,
        [abs(ex[i] - printed_ex[i]) for i in generate_series(1, groups_to_85)] as gaps
    from life_tables
)

select
    * exclude (given_ax, printed_ex, groups_to_85, gaps),
    list_max(gaps) as printed_ex_gap,
    -- In childhood the rounding of a0 alone can exceed the tolerance.
    list_max(gaps[len(list_filter(ages, lambda age: age < 20)) + 1:]) as adult_printed_ex_gap,
    case
        when not is_single_age then list_max([
            abs(split_ex[ages[i] - first_age - kept_ages + 1] - ex[i])
            for i in generate_series(kept_ages + 1, groups_to_85)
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
from compared

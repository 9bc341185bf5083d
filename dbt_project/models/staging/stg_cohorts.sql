{{ config(meta={'only_with': 'cohort_files'}) }}

with schedules as (
    select
        *,
        -- The last calendar year in which the file has a rate.
        max(year + list_filter(ages, lambda age: amounts[age + 1] is not null)[-1])
            over (partition by file_id, location) as observed_until
    from {{ ref('stg_schedules') }}
    where measure in ('cohort_life_table', 'cohort_rates') and is_single_age and year_span = 1
),

-- After its last death a cohort has no rates, just as it has none for years still to come.
extinction as (
    select
        *,
        list_filter(
            ages,
            lambda age: age >= 80 and amounts[age + 1] is not null and amounts[age + 2] is null
        )[1] as last_age,
        last_age >= 100 or exp(-list_sum(amounts[1:last_age + 1])) < 0.01 as is_nearly_extinct,
        case
            when measure = 'cohort_life_table' then if(is_nearly_extinct, last_age, null)
            when last_age = ages[-1] or (is_nearly_extinct and year + last_age < observed_until)
                then list_filter(ages, lambda age: age <= last_age and amounts[age + 1] > 0)[-1]
        end as closing_age
    from schedules
),

by_age as (
    select
        * exclude (ages, amounts, ax, ex, lx),
        unnest(ages) as age,
        unnest(amounts) as amount,
        unnest(ax) as given_ax,
        unnest(ex) as printed_ex
    from extinction
),

observed as (
    select
        *,
        case
            when measure = 'cohort_life_table' then given_ax
            when age = closing_age then 1 / amount
            when age = 0 then {{ infant_ax('sex', 'amount') }}
            when amount <= 1 then 0.5
            else {{ constant_hazard_ax('amount', 1) }}
        end as ax,
        case
            when age = closing_age then 1
            when measure = 'cohort_life_table' then amount
            else least({{ risk_of_dying(1, 'amount', 'ax') }}, 1)
        end as qx
    from by_age
    where amount is not null and age <= coalesce(closing_age, age)
)

select
    source,
    location,
    sex,
    year as birth_year,
    measure as method,
    false as is_graduated,
    schedule_id,
    file_id,
    last_estimate_year,
    list(age order by age) as ages,
    list(qx order by age) as qx,
    list(ax order by age) as ax,
    list(printed_ex order by age) as printed_ex
from observed
where ax is not null
group by all

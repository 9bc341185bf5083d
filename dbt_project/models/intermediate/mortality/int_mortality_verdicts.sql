-- Every table of mortality passes here, whatever it was made from: where it closes, and whether
-- it can be published.

with closings as (
    {{ closings_of(ref('stg_mortality')) }}
),

mortality as (
    select
        * exclude (ages, mx, ax),
        {{ closed_lists('closing_issue is null') }}
    from closings
),

life_tables as (
    {{ life_table('mortality') }}
),

compared as (
    {{ compared_with_printed('life_tables') }}
),

judged as (
    select
        *,
        case
            when closing_issue is not null then closing_issue
            when printed_ex_verdict = 'contradicts' then 'contradicts_printed_ex'
            when survival_gap > 0.05 and coalesce(printed_ex_verdict != 'agrees', true)
                then 'contradicts_printed_lx'
            when {{ is_impossible_lifespan('ages[1]', 'ex[1]') }} then 'impossible_level'
        end as own_issue,
        coalesce(own_issue != 'missing_rates', false) as is_impossible
    from compared
),

-- A total that was added up from an impossible table may look possible.
inherited as (
    select
        *,
        bool_or(is_impossible and sex != 'both')
            over (partition by source, location, year, year_span, method) as has_impossible_sex
    from judged
)

select
    source,
    location,
    schedule_id,
    origin,
    if(origin = 'summed' and has_impossible_sex, 'impossible_sex', own_issue) as issue,
    is_impossible and origin = 'given' as is_impossible,
    faulty_age,
    open_group,
    closing,
    ends_in_certain_death,
    -- A curtate e(x) that closed the table lacked its half year too.
    if(closing = 'printed' and printed_ex_reading = 'curtate', 1 / (ex[-1] + 0.5), open_rate)
        as open_rate,
    ages[1] as first_age,
    ages[-1] as open_age,
    ex[1] as first_ex,
    lx[-1] / lx[1] as open_share,
    printed_ex_reading,
    printed_ex_verdict,
    worst_age,
    our_worst_ex,
    printed_worst_ex,
    survival_gap,
    survival_gap_age
from inherited

{{ config(materialized='view') }}

{% set key = 'source, location, sex, year' %}

with life_table as (
    select
        own.*,
        verdicts.* exclude (source, location, schedule_id, origin, issue, first_age, open_age),
        'The open group starts at ' || own.open_age || '.' as open_group_starts,
        'Short of a catastrophe, the likely cause is a wrong unit.' as if_low,
        -- The best observed e0 is under 90, and projections add up to two years a decade.
        92 + 0.2 * greatest(year - 2025, 0) + 0.5 * greatest(own.first_age - 60, 0)
            as longest_lifespan,
        len(list_filter(own.ages, lambda age: age < 65)) + 1 as at_65,
        list_sum(own.exposures) as person_years
    from {{ ref('int_life_tables') }} as own
    inner join {{ ref('int_mortality_choice') }} as chosen using ({{ key }})
    left join {{ ref('int_mortality_verdicts') }} as verdicts
        on
            own.source = verdicts.source
            and own.location = verdicts.location
            and chosen.schedule_id = verdicts.schedule_id
            and chosen.origin = verdicts.origin
    where own.issue is null
),

-- A finding whose detail is NULL does not apply.
findings as (
    select
        {{ key }},
        unnest([
            ('implausible_level', case
                when first_age + ex[1] - 2 * coalesce(ex_se[1], 0) > longest_lifespan
                    then format(
                        'e({}) is {:.1f}. The likely cause is missing deaths, a population that is '
                        || 'too large, or a qx of single ages that stands for wider groups.',
                        first_age, ex[1]
                    )
                when first_age = 0 and ex[1] < 15 then format('e(0) is {:.1f}. {}', ex[1], if_low)
                when ages[at_65] <= 70 and ex[at_65] + 2 * coalesce(ex_se[at_65], 0) < 5.5
                    then format('e({}) is {:.1f}. {}', ages[at_65], ex[at_65], if_low)
            end),
            -- The first two limits are those of Public Health England's package.
            ('small_population', case
                when person_years <= 5000 or 3.92 * ex_se[1] > 20 or total_deaths < 20
                    then format(
                        'It has {:,.0f} deaths in {:,.0f} person-years.', total_deaths, person_years
                    )
            end),
            ('wide_age_groups', case
                when {{ has_wide_groups('ages') }} then {{ wide_groups_in_words('ages') }}
            end),
            (
                case
                    when closing = 'early' then 'closed_early'
                    when closing = 'few_deaths' then 'few_deaths_in_open_group'
                    when closing = 'blank' then 'blank_old_ages'
                    else 'fitted_open_group'
                end,
                if(closing != 'printed', open_group_starts, null)
            ),
            ('implausible_jump', case when ends_in_certain_death and open_share > 0.001 then format(
                'At age {} qx is 1, though the table goes on. The likely cause is a slipped digit, '
                || 'or a column that is shifted by a row.',
                open_age
            ) end),
            ('ex_differs', case when printed_ex_verdict = 'differs' then format(
                'At age {} ours is {:.3f}, and the printed one {:.3f}.',
                worst_age, our_worst_ex, printed_worst_ex
            ) end),
            ('other_ex_convention', case printed_ex_reading
                when 'curtate' then 'It is curtate: it counts whole years only, half a year less.'
                when 'other_closing' then 'It rests on another closing of the table.'
            end),
            ('lx_differs', case when survival_gap > 0.02 then format(
                'At age {} by {:.1f}% of the radix.', survival_gap_age, 100 * survival_gap
            ) end),
            ('impossible_ax', 'First at age ' || impossible_ax_age || '.'),
            ('odd_ax', 'First at age ' || odd_ax_age || '.')
        ]) as finding
    from life_table
)

select
    * exclude (finding),
    'life_tables' as view_name,
    finding[1] as issue,
    finding[2] as detail
from findings
where finding[2] is not null

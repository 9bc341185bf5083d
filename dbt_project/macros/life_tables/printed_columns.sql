{# From `life_tables` (with printed_ex and printed_lx) to how those compare with ours.

   A printed e(x) is read in three ways, and the first that agrees counts, or else the closest: as
   it stands; with another closing, which moves each e(x) by the share of its people who reach that
   closing; and as curtate, half a year less. #}
{% macro compared_with_printed(life_tables) -%}
    {%- set each_compared = 'i in generate_series(1, compared_groups)' -%}
    with gaps as (
        select
            *,
            len(list_filter(ages, lambda age: age <= {{ oldest_compared_age() }})) as compared_groups,
            case
                when printed_ex is not null then [ex[i] - printed_ex[i] for {{ each_compared }}]
            end as gaps,
            greatest(list_max(gaps), -list_min(gaps)) as plain_gap,
            (ages[-1] - ages[1]) / (len(ages) - 1) as mean_width,
            -- L(x) under the name of l(x) has no radix.
            case
                when
                    mean_width <= 10 and printed_lx[1] > 0
                    and (ages[1] > 0 or log10(printed_lx[1]) % 1 = 0)
                    then [
                        abs(lx[i] / lx[1] - printed_lx[i] / printed_lx[1]) for {{ each_compared }}
                    ]
            end as survival_gaps
        from {{ life_tables }}
    ),

    -- What we had to estimate, the provider may have estimated otherwise.
    allowances as (
        select
            *,
            case when plain_gap > least(ex_tolerance, {{ contradicting_gap() }}) then [0, 1, 2] end
                as ways,
            case
                when ways is not null
                    then [i for {{ each_compared }} if gaps[i] is not null][-1]
            end as last_printed,
            -- Rates from qx or lx come with the ax that they were made with.
            method not in ('qx', 'lx')
            and coalesce(list_count(given_ax[:compared_groups - 1]) = compared_groups - 1, false)
                as has_ax,
            greatest(
                if(has_ax, 0, 0.1 * (mean_width - 1)),
                if(deaths is not null or ages[last_printed] < 65, 0.4, 0)
            ) as allowance,
            if(has_ax, 0, 3 * (1 - lx[2] / lx[1])) as childhood_allowance,
            case
                when ways is not null
                    then if(list_bool_and([each = round(each) for each in printed_ex]), 0.5, 0)
            end as rounding,
            if(ages[last_printed] >= 65, ex[compared_groups] / 2, 0) as widest_closing
        from gaps
    ),

    readings as (
        select
            *,
            [0, 0, 0.5] as curtailments,
            [
                least(way, 1) * greatest(-widest_closing, least(
                    widest_closing,
                    (gaps[last_printed] - curtailments[way + 1])
                    * lx[last_printed] / lx[compared_groups]
                ))
                for way in ways
            ] as closing_gaps,
            [
                [
                    abs(
                        gaps[i] - curtailments[way + 1]
                        - closing_gaps[way + 1] * lx[compared_groups] / lx[i]
                    ) - rounding - if(ages[i] < 5, childhood_allowance, 0)
                    for {{ each_compared }}
                ]
                for way in ways
            ] as misses_by_way
        from allowances
    ),

    scored as (
        select
            *,
            -- In childhood the rounding of a0 alone can exceed the provider's tolerance.
            [
                greatest(
                    list_max(misses[len(list_filter(ages, lambda age: age < 20)) + 1:])
                    - ex_tolerance - allowance / 4,
                    list_max(misses) - {{ contradicting_gap() }} - allowance / 4,
                    0
                )
                for misses in misses_by_way
            ] as excesses,
            list_position(excesses, list_min(excesses)) as best_way,
            misses_by_way[best_way] as best_misses,
            list_position(best_misses, list_max(best_misses)) as worst
        from readings
    )

    select
        *,
        ['plain', 'other_closing', 'curtate'][if(excesses[best_way] = 0, best_way, null)]
            as printed_ex_reading,
        case
            when best_misses[worst] > {{ contradicting_gap() }} + allowance then 'contradicts'
            when excesses[best_way] > 0 then 'differs'
            when plain_gap is not null then 'agrees'
        end as printed_ex_verdict,
        ages[worst] as worst_age,
        ex[worst] as our_worst_ex,
        printed_ex[worst] as printed_worst_ex,
        list_max(survival_gaps) as survival_gap,
        ages[list_position(survival_gaps, survival_gap)] as survival_gap_age
    from scored
{%- endmacro %}

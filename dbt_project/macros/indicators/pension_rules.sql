{# Two rules for a pension age, from the parameters base_year, base_age and working_age. Each gives
   the key, the `age`, the value that it holds fixed, and an `issue` where it knows of one. #}

{# T(x) / T(working_age) keeps its value: the share of adult life that is lived above x. #}
{% macro ages_by_share_of_life() -%}
    {%- set slope = 'marts.years_lived_slope' -%}
    {%- set climbing = '-' ~ in_between('own_tx[{at}]', 'other_tx[{at}]') -%}
    {%- set life_tables -%}
        select
            source,
            location,
            sex,
            year,
            first_age,
            tx,
            marts.years_lived_above(tx, working_age - first_age) as adult_years,
            marts.years_lived_above(tx, base_age - first_age) as old_years
        from ({{ tables_with_tx() }})
    {%- endset -%}
    {%- set yearly = by_calendar_year(life_tables, ['adult_years', 'old_years'], lists=['tx']) -%}
    with base as (
        select
            source,
            location,
            sex,
            case when base_age > working_age then old_years / adult_years end as share_of_life
        from ({{ yearly }})
        where year = base_year
    ),

    targets as (
        select
            yearly.*,
            base.share_of_life,
            -- T(x) falls with age, and the search needs a total that climbs.
            -base.share_of_life * yearly.adult_years as target
        from ({{ yearly }}) as yearly
        left join base using (source, location, sex)
    ),

    pieces as (
        {{ with_piece_below_target('targets', climbing | replace('{at}', 1), climbing) }}
    ),

    cubics as (
        select
            * exclude (own_tx, other_tx),
            {{ climbing | replace('{at}', 'piece + 1') }} as at_end,
            {{ in_between(slope ~ '(own_tx, piece)', slope ~ '(other_tx, piece)') }} as slope0,
            {{ in_between(slope ~ '(own_tx, piece + 1)', slope ~ '(other_tx, piece + 1)') }} as slope1
        from pieces
    )

    select
        source,
        location,
        sex,
        year,
        first_age + piece - 1 + marts.solve_cubic(1, reached, at_end, slope0, slope1, target) as age,
        share_of_life,
        case
            when base_age <= working_age then 'no_working_ages'
            when adult_years + old_years is null then 'outside_table'
        end as issue
    from cubics
{%- endmacro %}


{# The people above x, over those between working_age and x, keep their ratio. #}
{% macro ages_by_dependency() -%}
    {%- set populations -%}
        select
            * exclude (piece),
            marts.people_below_in_piece(ages, counts, slopes, piece, working_age) as young
        from (select *, marts.piece_of(ages, working_age) as piece from {{ ref('age_structures') }})
    {%- endset -%}
    with base as (
        select
            source,
            location,
            sex,
            marts.people_below(ages, counts, slopes, base_age) - young as workers,
            case
                when workers > 0 and counted > 0 then greatest(counted - young - workers, 0) / workers
            end as dependency_ratio,
            case
                when dependency_ratio is not null then null
                when base_age <= working_age or (workers = 0 and counted > 0) then 'no_working_ages'
                when base_age > open_age then 'open_age_group'
                else 'no_base_population'
            end as base_issue
        from ({{ populations }})
        where year = base_year
    ),

    targets as (
        select
            populations.*,
            base.dependency_ratio,
            case when base.sex is null then 'no_base_population' else base.base_issue end
                as base_issue,
            young + nullif(counted - young, 0) / (1 + base.dependency_ratio) as target
        from ({{ populations }}) as populations
        left join base on {{ same_series('populations', 'base') }}
    ),

    pieces as (
        {{ with_piece_below_target(
            'targets',
            '0::double',
            'case when {at} <= len(ages) then reached + list_sum(counts[piece:{at} - 1]) end'
        ) }}
    ),

    cubics as (
        select
            * exclude (ages, counts, slopes),
            ages[piece] as age0,
            ages[piece + 1] - age0 as width,
            reached + counts[piece] as at_end,
            marts.people_slope(ages, counts, slopes, piece) as slope0,
            marts.people_slope(ages, counts, slopes, piece + 1) as slope1
        from pieces
    )

    select
        source,
        location,
        sex,
        year,
        age0 + width * marts.solve_cubic(width, reached, at_end, slope0, slope1, target) as age,
        dependency_ratio,
        coalesce(base_issue, case when counted = young then 'no_working_ages' end) as issue
    from cubics
{%- endmacro %}

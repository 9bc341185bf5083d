{# From one life table to another, by Ediev, Sanderson and Scherbov (2018). Real and model life
   tables share these steps. #}

{% macro change_columns() -%}
    shift, k, compression, threshold, model_threshold, approximate_threshold, base_oadr,
    oadr_change, predicted_oadr_change, oadr_change_from_shift, oadr_change_from_compression,
    limit_oadr_change, poadr_change, predicted_poadr_change, poadr_change_from_shift,
    poadr_change_from_compression, limit_poadr_change, working_age_term, threshold_term
{%- endmacro %}


{# From `pairs` (ages, lx and ex by single age, and the same with the prefix base_) to its other
   columns, the change_columns and closes_early. #}
{% macro changes_between_tables(pairs) -%}
    {%- set old_age, working_age = definition('old_age'), definition('working_age') -%}
    {%- set base = 'base_ages, base_lx, base_ex' -%}
    with estimated as (
        select
            *,
            {{ closes_early('least(base_ages[-1], ages[-1])') }} as closes_early,
            unnest(estimate_shift_compression(
                {{ base }}, ages, lx, ex, if(closes_early, null, {{ old_age }})
            )),
            unnest(ratio_changes({{ base }}, ages, lx, ex, {{ old_age }}, {{ working_age }})),
            unnest(first_order_effects({{ base }}, {{ old_age }}, {{ working_age }}))
        from {{ pairs }}
    ),

    predicted as (
        select
            * exclude ({{ base }}, ages, lx, ex),
            1 - k as compression,
            shifted_threshold(base_ages, base_ex, shift, k, {{ old_age }}) as model_threshold,
            approximate_shifted_threshold({{ base }}, shift, k, {{ old_age }})
                as approximate_threshold,
            shift * oadr_per_shift as oadr_change_from_shift,
            compression * oadr_per_compression as oadr_change_from_compression,
            oadr_change_from_shift + oadr_change_from_compression as predicted_oadr_change,
            shift * poadr_per_shift as poadr_change_from_shift,
            compression * poadr_per_compression as poadr_change_from_compression,
            poadr_change_from_shift + poadr_change_from_compression as predicted_poadr_change,
            shift * limit_oadr_per_shift + compression * limit_oadr_per_compression
                as limit_oadr_change,
            shift * limit_poadr_per_shift + compression * limit_poadr_per_compression
                as limit_poadr_change
        from estimated
    )

    select columns(lambda name: name not like '%adr_per_%') from predicted
{%- endmacro %}


{# From the result of changes_between_tables, to the key, each cause of a NULL, and its columns. #}
{% macro causes_of_null_changes(steps, key) -%}
    with by_column as (
        select
            {{ key }},
            closes_early,
            shift is null as lacks_shift,
            threshold is null as lacks_threshold,
            base_oadr + oadr_change is null as lacks_ratios,
            unnest({{ change_columns().replace(',', ' ').split() }}) as column_name,
            unnest([{{ change_columns() }}]) as number
        from {{ steps }}
    )

    select
        {{ key }},
        case
            when closes_early then 'open_age_group'
            when lacks_ratios then 'outside_table'
            when column_name in ('threshold', 'poadr_change')
                then if(lacks_threshold, 'no_threshold', 'no_working_ages')
            when lacks_shift and column_name != 'threshold_term' then 'no_root'
            when column_name = 'model_threshold' then 'no_threshold'
            else 'ex_not_falling'
        end as issue,
        string_agg(column_name, ', ' order by column_name) as null_columns
    from by_column
    where number is null
    group by all
{%- endmacro %}


{# From the parameter base_year to each life table's stationary POADR, where old age starts with the
   years left that it had then. A population with no table of that year uses its next. #}
{% macro stationary_ratios_since() -%}
    {%- set old_age, working_age = definition('old_age'), definition('working_age') -%}
    with curves as (
        select
            *,
            marts.piece_of(ages, {{ old_age }}) as piece
        from {{ ref('period_life_tables') }}
        where is_published and base_year is not null
    ),

    base_years as (
        select
            source,
            location,
            sex,
            coalesce(max(year) filter (where list_contains(calendar_years, base_year)), min(year))
                as year
        from curves
        where curves.last_year >= base_year
        group by all
    ),

    base as (
        select
            source,
            location,
            sex,
            marts.ex_on_curve(ages, ex, slopes, piece, {{ old_age }}) as years_left
        from curves
        semi join base_years using (source, location, sex, year)
    ),

    thresholds as (
        select
            source,
            location,
            sex,
            year,
            marts.age_on_curve(ages, ex, slopes, years_left) as threshold
        from curves
        inner join base using (source, location, sex)
    ),

    years_lived as (
        select
            source,
            location,
            sex,
            year,
            marts.years_lived_above(tx, {{ working_age }} - first_age) as adult,
            marts.years_lived_above(tx, threshold - first_age) as old
        from ({{ tables_with_tx() }})
        inner join thresholds using (source, location, sex, year)
    )

    select
        *,
        case when adult > old then old / (adult - old) end as poadr
    from years_lived
{%- endmacro %}

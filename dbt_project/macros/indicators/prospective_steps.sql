{# Steps that several published macros share. Each follows a CTE that its caller defines. #}

{# Why a dependency ratio or a share above a threshold is NULL, given sound inputs. #}
{% macro ratio_issue(threshold, open_age) -%}
    case
        when {{ threshold }} is null then 'no_threshold'
        when {{ threshold }} > {{ open_age }} then 'open_age_group'
        else 'no_working_ages'
    end
{%- endmacro %}


{# The rows of covered_years, and under the parameter basis 'cohort' those that only cohorts have. #}
{% macro years_of_basis() -%}
    select * from {{ ref('covered_years') }}
    union all by name
    -- Cohort files can be loaded without any period data.
    select
        source,
        location,
        places.location_name,
        curves.sex,
        curves.year,
        curves.is_projection,
        false as is_interpolated
    from {{ ref('cohort_ex_curves') }} as curves
    anti join {{ ref('life_table_summaries') }} using (source, location, sex)
    anti join {{ ref('covered_years') }} using (source, location, sex, year)
    inner join {{ ref('places') }} as places using (source, location)
    where basis = 'cohort'
{%- endmacro %}


{% macro is_known_basis() -%}
    case
        when basis in ('period', 'cohort') then true
        else error('basis must be ''period'' or ''cohort''')
    end
{%- endmacro %}


{# From the parameters base_year and base_age, to the rows of covered_years with the years_left at
   that age then, the old_age_threshold that keeps them, and threshold_issue. #}
{% macro thresholds_since() -%}
    with base_curves as (
        select
            *,
            marts.piece_of(ages, base_age) as piece
        from {{ ref('ex_curves') }}('period')
        where year = base_year
    ),

    base as (
        select
            source,
            location,
            sex,
            true as has_table,
            marts.ex_on_curve(ages, ex, slopes, piece, base_age) as years_left
        from base_curves
    )

    select
        years.*,
        base.years_left,
        marts.age_on_curve(curves.ages, curves.ex, curves.slopes, base.years_left)
            as old_age_threshold,
        case
            when base.has_table is null then 'no_standard'
            when base.years_left is null then 'outside_table'
        end as threshold_issue
    from {{ ref('covered_years') }} as years
    left join base using (source, location, sex)
    left join {{ ref('ex_curves') }}('period') as curves using (source, location, sex, year)
{%- endmacro %}


{# From `thresholds` (the rows of covered_years, old_age_threshold and threshold_issue) and the
   parameter working_age, to the measures of the population above the threshold.
   Twins: poadr and share_above in yearsleft_udfs/age_structure.py. #}
{% macro measures_above(thresholds) -%}
    with split as (
        select
            thresholds.*,
            people.total,
            people.counted,
            people.open_age,
            marts.people_below(people.ages, people.counts, people.slopes, working_age) as young,
            marts.people_below(
                people.ages, people.counts, people.slopes, thresholds.old_age_threshold
            ) as not_old
        from {{ thresholds }} as thresholds
        left join {{ ref('age_structures') }} as people using (source, location, sex, year)
    ),

    measured as (
        select
            *,
            case
                when old_age_threshold > working_age and not_old > young and counted is not null
                    then greatest(counted - not_old, 0) / (not_old - young)
            end as poadr,
            case
                when total > 0 and not_old is not null then greatest(1 - not_old / total, 0)
            end as prospective_share_old
        from split
    )

    select
        measured.*,
        kinds.reason
    from measured
    left join {{ ref('issue_kinds') }} as kinds on kinds.issue = case
        when measured.poadr + measured.prospective_share_old is null then coalesce(
            measured.table_issue,
            measured.threshold_issue,
            measured.population_issue,
            {{ ratio_issue('measured.old_age_threshold', 'measured.open_age') }}
        )
    end
{%- endmacro %}


{# From `people` (the rows of covered_years, age and age_issue) and the parameters that name a
   standard, to the age with the same years left there: Sanderson and Scherbov (2007), Eq. 1.
   Twin: prospective_age in yearsleft_udfs/expectancy.py. #}
{% macro ages_in_standard(people) -%}
    with located as (
        select
            people.*,
            own.ages,
            own.ex,
            own.slopes,
            marts.piece_of(own.ages, people.age) as piece
        from {{ people }} as people
        left join {{ ref('ex_curves') }}(basis) as own using (source, location, sex, year)
    ),

    expected as (
        select
            * exclude (ages, ex, slopes),
            marts.ex_on_curve(ages, ex, slopes, piece, age) as years_left
        from located
    ),

    matched as (
        select
            expected.*,
            standard.source_of_standard,
            case
                -- e(x) rises in childhood, so two ages of one table can share a value.
                when
                    expected.years_left is not null
                    and expected.year = standard_year
                    and expected.source = standard.source_of_standard
                    and expected.location = standard.location_of_standard
                    then expected.age
                -- The paper's footnote 8.
                when expected.years_left > standard.highest_ex then standard.age_of_highest_ex
                else marts.age_on_curve(
                    standard.ages, standard.ex, standard.slopes, expected.years_left
                )
            end as age_in_standard,
            coalesce(expected.years_left > standard.highest_ex, false) as is_capped
        from expected
        left join {{ ref('standard_ex_curves') }}(
            standard_year, standard_location, standard_source, basis
        ) as standard using (source, location, sex)
    )

    select
        matched.*,
        kinds.reason
    from matched
    left join {{ ref('issue_kinds') }} as kinds on kinds.issue = case
        when matched.is_capped then 'capped_at_standard'
        when matched.age_in_standard is null then coalesce(
            case when basis = 'period' then matched.table_issue end,
            matched.age_issue,
            case
                when basis = 'cohort' and matched.years_left is null then 'unfinished_cohort'
                when basis = 'cohort' then 'no_cohort_standard'
                when matched.source_of_standard is null then 'no_standard'
                when matched.years_left is null then 'outside_table'
                else 'outside_standard'
            end
        )
    end
    where case
        when not {{ is_known_basis() }} then false
        when standard_location is null and standard_source is null then true
        when not exists (
            select 1 from {{ ref('places') }} as places
            where
                places.location = coalesce(standard_location, places.location)
                and places.source = coalesce(standard_source, places.source)
        ) then error(concat(
            'The standard ', concat_ws(' in ', standard_location, standard_source),
            ' is not loaded. The view locations lists what is.'
        ))
        else true
    end
{%- endmacro %}

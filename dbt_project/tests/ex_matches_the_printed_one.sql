-- A gap this wide is no rounding: the file's rates and its e(x) contradict each other.
-- Smaller gaps than this, but beyond the provider's rounding, are listed in data_issues.

with gaps as (
    select
        file_id,
        location,
        sex,
        year,
        printed_ex_gap as gap
    from {{ ref('int_life_tables') }}
    union all
    select
        printed.file_id,
        location,
        sex,
        birth_year as year,
        list_max([
            abs(rebuilt.ex[i] - printed.printed_ex[i])
            for i in generate_series(1, len(printed.ages)) if printed.ages[i] <= 85
        ]) as gap
    from {{ ref('stg_cohorts') }} as printed
    inner join {{ ref('cohorts') }} as rebuilt using (source, location, sex, birth_year, method)
)

select
    files.path,
    gaps.location,
    gaps.sex,
    gaps.year,
    round(gaps.gap, 4) as gap_in_years
from gaps
inner join {{ source('raw', 'files') }} as files on gaps.file_id = files.file_id
where gaps.gap > {{ env_var('YEARSLEFT_EX_TOLERANCE', '0.1') | float }}
order by gaps.gap desc

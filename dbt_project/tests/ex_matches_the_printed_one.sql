-- A gap this wide is no rounding: the file's rates and its e(x) contradict each other.
-- Smaller gaps than this, but beyond the provider's rounding, are listed in data_issues.

with gaps as (
    select
        periods.file_id,
        life_table.location,
        life_table.sex,
        life_table.year,
        periods.gap
    from {{ ref('int_printed_ex_gaps') }} as periods
    inner join {{ ref('life_table_index') }} as life_table using (table_id)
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

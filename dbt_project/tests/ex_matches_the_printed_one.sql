-- A gap this wide is no rounding: the file's rates and its e(x) contradict each other.
-- Smaller gaps than this, but beyond the provider's rounding, are listed in data_issues.

select
    files.path,
    life_table.location,
    life_table.sex,
    life_table.year,
    round(gaps.gap, 4) as gap_in_years
from {{ ref('int_printed_ex_gaps') }} as gaps
inner join {{ ref('life_table_index') }} as life_table using (table_id)
inner join {{ source('raw', 'files') }} as files on gaps.file_id = files.file_id
where gaps.gap > {{ env_var('YEARSLEFT_EX_TOLERANCE', '0.1') | float }}
order by gaps.gap desc

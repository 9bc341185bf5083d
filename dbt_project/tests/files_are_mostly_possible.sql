-- An impossible table is withheld. A file that is mostly such tables is refused.

select
    file_id,
    refusal
from {{ ref('refused_files') }}
where not contradicts_its_ex
order by file_id

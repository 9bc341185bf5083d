-- A table that contradicts its own e(x) is withheld. A file that is mostly such tables is refused.

select
    file_id,
    refusal
from {{ ref('refused_files') }}
where contradicts_its_ex
order by file_id

select
    source,
    family,
    sex,
    e0,
    base_e0,
    {{ change_columns() }},
    poadr_change / base_oadr as relative_poadr_change,
    is_graduated,
    reason
from {{ ref('model_life_table_changes') }}

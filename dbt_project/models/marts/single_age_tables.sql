{{ config(materialized='view') }}

select
    table_id,
    ages,
    lx,
    ex
from {{ ref('table_curves') }}
anti join {{ ref('graduated_tables') }} using (table_id)

union all

select
    table_id,
    ages,
    lx,
    ex
from {{ ref('graduated_tables') }}

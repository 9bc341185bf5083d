{{ config(materialized='view') }}

with lists as (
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
)

-- All close at 110, so that any two can be averaged.
select
    table_id,
    ages[1:111] as ages,
    lx[1:111] as lx,
    ex[1:111] as ex
from lists

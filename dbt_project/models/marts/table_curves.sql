with lists as (
    select
        table_id,
        list(age order by age) as ages,
        list(lx order by age) as lx,
        list(ex order by age) as ex
    from {{ ref('life_table_rows') }}
    group by table_id
),

fitted as (
    select
        *,
        unnest(ex_curve(ages, ex))  -- noqa: AL03
    from lists
)

select
    life_table.source,
    life_table.location,
    life_table.sex,
    life_table.year,
    life_table.year_span,
    life_table.mid_year,
    life_table.until_year,
    life_table.run_id,
    fitted.*
from fitted
inner join {{ ref('life_table_index') }} as life_table using (table_id)
order by fitted.table_id

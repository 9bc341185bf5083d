with compared as (
    select
        mortality.table_id,
        mortality.file_id,
        mortality.ex_tolerance,
        unnest(mortality.ages) as age,
        unnest(mortality.printed_ex) as printed_ex,
        unnest(curves.ex) as ex
    from {{ ref('int_mortality') }} as mortality
    inner join {{ ref('table_curves') }} as curves using (table_id)
    where mortality.printed_ex is not null
)

select
    table_id,
    file_id,
    ex_tolerance,
    max(abs(ex - printed_ex)) as gap,
    -- In childhood the rounding of a0 alone can exceed the tolerance.
    max(abs(ex - printed_ex)) filter (where age >= 20) as adult_gap
from compared
-- Above 85, the rounding of the rates and the open group take over.
where age <= 85 and printed_ex is not null
group by all

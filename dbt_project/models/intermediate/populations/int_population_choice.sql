with candidates as (
    select * from {{ ref('stg_population') }}
    where not {{ is_impossible_population('counts') }}
),

-- A series never mixes 1 January with 1 July. Mid-year suits a year's life table better.
one_date as (
    select
        schedule_id,
        source,
        location,
        sex,
        year,
        is_single_age,
        is_outdated,
        list_count(counts) = len(counts) as is_complete
    from candidates
    qualify
        month(reference_date)
        is not distinct from max(month(reference_date)) over (partition by source, location)
),

best as (
    select * from one_date
    qualify row_number() over (
        partition by source, location, sex, year
        order by is_complete desc, is_outdated asc, is_single_age desc
    ) = 1
)

-- A total with gaps gives way to the sum of complete sexes.
select
    schedule_id,
    source,
    location,
    sex,
    year
from best
qualify
    is_complete or sex != 'both'
    or count(*) filter (where is_complete) over (partition by source, location, year) < 2

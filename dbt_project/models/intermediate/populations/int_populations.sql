{{ config(materialized='view') }}

with populations as not materialized (
    select * from {{ ref('stg_population') }}
),

chosen as not materialized (
    select
        populations.* exclude (file_id, is_outdated),
        false as is_derived_from_sexes
    from populations
    semi join {{ ref('int_population_choice') }} using (schedule_id)
)

select * from ({{ with_both_sexes('chosen') }})

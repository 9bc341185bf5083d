{{ config(materialized='view') }}

with populations as not materialized (
    select * from {{ ref('stg_population') }}
),

chosen as not materialized (
    select
        populations.*,
        false as is_derived_from_sexes
    from populations
    semi join {{ ref('int_population_choice') }} using (schedule_id)
),

summed as (
    select
        female.* exclude (sex, counts, is_derived_from_sexes),
        'both' as sex,
        list_transform(
            list_zip(female.counts, male.counts), lambda pair: pair[1] + pair[2]
        ) as counts,
        true as is_derived_from_sexes
    from chosen as female
    anti join chosen as total
        on
            (female.source, female.location, female.year, 'both')
            = (total.source, total.location, total.year, total.sex)
    inner join chosen as male using (source, location, year, ages)
    where female.sex = 'female' and male.sex = 'male'
)

select * from chosen
union all by name
select * from summed

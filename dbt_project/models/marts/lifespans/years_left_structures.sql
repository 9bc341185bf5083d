{{ config(meta={'only_with': 'populations'}) }}

with distributed as (
    select
        source,
        location,
        sex,
        year,
        life_table.is_graduated or not people.is_single_age as is_graduated,
        unnest(population_by_years_left(  -- noqa: AL03
            people.ages, people.counts, life_table.ages, life_table.lx, life_table.ex
        ))
    from {{ ref('single_age_structures') }} as people
    inner join {{ ref('yearly_life_tables') }} as life_table using (source, location, sex, year)
    where people.issue is null
)

select * exclude (years_left) from distributed
order by source, location, sex, year

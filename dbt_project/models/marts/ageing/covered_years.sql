with table_years as (
    select
        * exclude (year),
        unnest(calendar_years) as year
    from {{ ref('life_table_summaries') }}
),

joined as (
    select
        source,
        location,
        sex,
        year,
        coalesce(year > life_table.last_estimate_year, population.is_projection, false)
            as is_projection,
        coalesce(life_table.issue is null and life_table.mid_year != year, false)
            as is_interpolated,
        coalesce(life_table.is_derived_from_sexes or population.is_derived_from_sexes, false)
            as is_derived_from_sexes,
        if(life_table.year_span is null, 'no_life_table', life_table.issue) as table_issue,
        life_table.e0_se,
        population.open_age is not null as has_population,
        population.issue as population_issue
    from table_years as life_table
    full join {{ ref('age_structures') }} as population using (source, location, sex, year)
)

select
    joined.* exclude (has_population, population_issue),
    case
        when joined.has_population then joined.population_issue
        when joined.year >= places.start_year then 'no_projected_population'
        else 'no_population'
    end as population_issue,
    places.location_name
from joined
inner join {{ ref('places') }} as places using (source, location)
order by joined.source, joined.location, joined.sex, joined.year

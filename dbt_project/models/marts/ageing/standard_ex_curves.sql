{{ config(
    materialized='table_macro',
    meta={'parameters': ['of_year', 'of_location', 'of_source', 'of_basis']}
) }}

with holders as (
    select
        list(source) as sources,
        list(source) filter (where base is null or source = of_source) as stand_ins
    from {{ ref('places') }}
    where
        location = coalesce(of_location, location)
        and source = coalesce(of_source, source)
),

standards as (
    select
        places.source,
        places.location,
        coalesce(of_location, places.location) as location_of_standard,
        case
            when list_contains(holders.sources, places.source) then places.source
            when list_contains(holders.sources, places.base) then places.base
            -- Of several revisions of one provider, the newest sorts last.
            else list_max(holders.stand_ins)
        end as source_of_standard
    from {{ ref('places') }} as places
    cross join holders
)

select
    standards.*,
    curves.* exclude (source, location, year)
from standards
inner join {{ ref('ex_curves') }}(of_basis) as curves
    on
        standards.source_of_standard = curves.source
        and standards.location_of_standard = curves.location
where curves.year = of_year

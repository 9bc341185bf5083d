{# The rows of `asked` (side, of_source, of_location, of_sex), or an error that names the nearest to
   one that the warehouse lacks. #}
{% macro with_known_names(asked) -%}
    with likeness as (
        select
            asked.*,
            places.source as its_source,
            places.location as its_location,
            places.location_name as its_name,
            {{ likeness('of_source', 'places.source') }} as source_likeness,
            greatest(
                {{ likeness('of_location', 'places.location') }},
                {{ likeness('of_location', 'places.location_name') }},
                (upper(of_location) = places.iso3)::integer
            ) as place_likeness
        from {{ asked }} as asked
        left join {{ ref('places') }} as places on true
    ),

    nearest as (
        select
            side,
            bool_or(its_source = of_source) as has_source,
            bool_or(its_source = of_source and its_location = of_location) as has_place,
            first(its_source order by source_likeness desc, its_source) as nearest_source,
            first(
                concat(its_location, ' (' || its_name || ')') order by place_likeness desc, its_location
            ) filter (where its_source = of_source and place_likeness > 0.7) as nearest_place,
            string_agg(its_source, ', ' order by its_source)
            filter (where its_location = of_location) as other_sources
        from likeness
        group by side
    )

    select asked.*
    from {{ asked }} as asked
    inner join nearest using (side)
    where case
        when has_source is not true then error(concat(
            'There is no source ''', of_source, '''.', ' Did you mean ' || nearest_source || '?'
        ))
        when coalesce(of_sex, '') not in ('female', 'male', 'both') then error(concat(
            'There is no sex ''', of_sex, '''. Choose from female, male, both.'
        ))
        when has_place is not true then error(concat(
            'There is no location ''', of_location, ''' in ', of_source, '.',
            ' Did you mean ' || nearest_place || '?', ' That code is in ' || other_sources || '.'
        ))
        else true
    end
{%- endmacro %}


{% macro likeness(typed, name) -%}
    jaro_winkler_similarity(lower({{ typed }}), lower({{ name }}))
{%- endmacro %}

{{ config(meta={'only_with': 'populations'}) }}

{% set period = 'source, location, year, year_span' %}
{% set each_group = 'i in generate_series(1, len(ages))' %}

with mortality as not materialized (
    select * from {{ ref('int_judged_mortality') }}
    where issue is null
),

populations as not materialized (
    select * from {{ ref('int_populations') }}
),

-- A total that is as good as the worse of the two sexes leaves nothing to derive.
wanted as (
    select
        source,
        location,
        unnest([
            arg_min(schedule_id, (preference, -schedule_id)) filter (where sex = 'female'),
            arg_min(schedule_id, (preference, -schedule_id)) filter (where sex = 'male')
        ]) as schedule_id,
        'given' as origin
    from mortality
    group by {{ period }}
    having
        count(distinct sex) filter (where sex != 'both') = 2
        and coalesce(
            min(preference[:3]) filter (where sex = 'both') > greatest(
                min(preference[:3]) filter (where sex = 'female'),
                min(preference[:3]) filter (where sex = 'male')
            ),
            true
        )
),

sexes as (
    select * from mortality
    semi join wanted using (source, location, schedule_id, origin)
),

life_tables as (
    {{ life_table('sexes') }}
),

pairs as (
    select
        {{ period }},
        female.mid_year,
        female.last_year,
        female.last_estimate_year,
        female.schedule_id,
        female.file_id,
        floor(female.mid_year)::integer as population_year,
        if(female.preference > male.preference, female.method, male.method) as method,
        female.is_outdated or male.is_outdated as is_outdated,
        list_concat(female.schedule_ids, male.schedule_ids) as schedule_ids,
        {{ common_ages('female.ages', 'male.ages') }} as shared_ages,
        {% for sex in ('female', 'male') %}
            -- A sex with more age groups than the other is abridged to those that they share.
            case
                when {{ sex }}.ages != shared_ages then life_table_rates(
                    shared_ages,
                    [{{ sex }}.lx[list_position({{ sex }}.ages, age)] for age in shared_ages],
                    [{{ sex }}.ex[list_position({{ sex }}.ages, age)] for age in shared_ages]
                )
            end as {{ sex }}_abridged,
            coalesce(struct_extract({{ sex }}_abridged, 'mx'), {{ sex }}.mx) as {{ sex }}_mx,
            coalesce(struct_extract({{ sex }}_abridged, 'ax'), {{ sex }}.given_ax) as {{ sex }}_ax,
        {% endfor %}
        'both' as sex
    from life_tables as female
    inner join life_tables as male using ({{ period }})
    where female.sex = 'female' and male.sex = 'male' and len(shared_ages) > 1
),

weighted as (
    select
        pairs.*,
        pairs.shared_ages as ages,
        {{ common_ages('women.ages', 'men.ages') }} as population_ages,
        female_share(
            population_ages,
            {{ regrouped('women.ages', 'women.counts', 'population_ages') }},
            {{ regrouped('men.ages', 'men.counts', 'population_ages') }},
            pairs.shared_ages
        ) as share
    from populations as women
    inner join pairs
        on
            women.source = pairs.source
            and women.location = pairs.location
            and women.year = pairs.population_year
            and women.sex = 'female'
    inner join populations as men
        on
            pairs.source = men.source
            and pairs.location = men.location
            and pairs.population_year = men.year
            and men.sex = 'male'
    where population_ages[1] <= pairs.shared_ages[1]
),

combined as (
    select
        * exclude (female_ax, male_ax),
        'weighted' as origin,
        {{ are_single('ages') }} as is_single_age,
        [share[i] * female_mx[i] + (1 - share[i]) * male_mx[i] for {{ each_group }}] as mx,
        -- ax describes those who die, so it is weighted by deaths.
        [
            (share[i] * female_mx[i] * female_ax[i] + (1 - share[i]) * male_mx[i] * male_ax[i])
            / nullif(mx[i], 0)
            for {{ each_group }}
        ] as given_ax
    from weighted
    where share is not null
),

combined_tables as (
    {{ life_table('combined') }}
)

select
    {{ period }},
    sex,
    mid_year,
    last_year,
    last_estimate_year,
    schedule_id,
    origin,
    schedule_ids,
    file_id,
    method,
    is_single_age,
    ages,
    mx,
    given_ax,
    ex[1] as first_ex,
    {{ mortality_rank() }} as preference
from combined_tables

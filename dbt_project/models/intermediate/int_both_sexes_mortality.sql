with mortality as not materialized (
    select * from {{ ref('stg_mortality') }}
),

populations as not materialized (
    select * from {{ ref('int_populations') }}
),

totals as (
    select * from mortality
    where sex = 'both'
),

pairs as (
    select
        female.* exclude (sex, mx, ax, printed_ex, ex_tolerance),
        female.mx as female_mx,
        male.mx as male_mx,
        female.ax as female_ax,
        male.ax as male_ax,
        floor(female.mid_year)::integer as population_year
    from mortality as female
    anti join totals using (source, location, year, year_span, method, is_single_age)
    inner join mortality as male using (source, location, year, year_span, method, ages)
    where female.sex = 'female' and male.sex = 'male'
),

weighted as (
    select
        pairs.*,
        female_share(women.ages, women.counts, men.counts, pairs.ages) as share
    from pairs
    inner join populations as women
        on
            pairs.source = women.source
            and pairs.location = women.location
            and pairs.population_year = women.year
            and women.sex = 'female'
    inner join populations as men
        on
            pairs.source = men.source
            and pairs.location = men.location
            and pairs.population_year = men.year
            and women.ages = men.ages
            and men.sex = 'male'
    where women.ages[1] <= pairs.ages[1]
),

combined as (
    select
        *,
        [
            share[i] * female_mx[i] + (1 - share[i]) * male_mx[i]
            for i in generate_series(1, len(ages))
        ] as mx
    from weighted
    where share is not null
)

select
    * exclude (female_mx, male_mx, female_ax, male_ax, share, population_year),
    'both' as sex,
    -- ax describes those who die, so it is weighted by deaths.
    [
        (share[i] * female_mx[i] * female_ax[i] + (1 - share[i]) * male_mx[i] * male_ax[i])
        / nullif(mx[i], 0)
        for i in generate_series(1, len(ages))
    ] as ax
from combined

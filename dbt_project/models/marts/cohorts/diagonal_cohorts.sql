{{ config(materialized='view', meta={'only_with': 'several_years'}) }}

with rates as (
    select
        source,
        location,
        sex,
        year,
        first_age,
        unnest(life_table_rates(ages, lx, ex))  -- noqa: AL03
    from {{ ref('complete_life_tables') }}
),

-- Those born in one year are x years old, on average, at the end of their year x.
by_age as (
    select
        weights.*,
        unnest(range(own.first_age, own.first_age + len(own.qx)))::integer as age,
        unnest(own.qx) as own_qx,
        unnest(own.ax) as own_ax,
        unnest(other.qx) as other_qx,
        unnest(other.ax) as other_ax
    from {{ ref('interpolation_weights') }} as weights
    inner join rates as own on {{ same_series('weights', 'own') }} and weights.own_year = own.year
    inner join rates as other
        on {{ same_series('weights', 'other') }} and weights.other_year = other.year
    where weights.is_year_end
),

unsorted as (
    select
        source,
        location,
        sex,
        year - age as birth_year,
        'period_diagonals' as method,
        bool_or(is_graduated) as is_graduated,
        min(last_estimate_year) as last_estimate_year,
        list(age) as ages,
        list(own_qx + other_weight * (other_qx - own_qx)) as qx,
        list(own_ax + other_weight * (other_ax - own_ax)) as ax
    from by_age
    where year - age <= last_shown_year
    group by source, location, sex, birth_year
)

select * replace ({{ in_order_of('ages', ['qx', 'ax']) }}) from unsorted

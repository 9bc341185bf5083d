-- Computed on request. A filter on source, location or sex reaches through every window.

{# A slope nearer zero than this is rounding, as where the hazard is constant. #}
{% set flat = 0.000001 %}

with spread as (
    select
        *,
        -- Riffe (2015), Eq. 14. The open group's constant hazard has the variance ax².
        -- Twin: remaining_life_sd in yearsleft_udfs/life_table.py.
        case when not {{ closes_early('max(age) over each_table') }} then sqrt(abs(
            sum(dx * ((age + ax) ** 2 + case when age_span is null then ax * ax else 0 end))
                over older
            / lx - (age + ex) ** 2
        )) end as sd,
        case when mx > 0 and age_span is not null then ln(mx) end as log_rate
    from {{ ref('single_age_life_tables') }}
    window
        each_table as (partition by source, location, sex, year),
        older as (partition by source, location, sex, year order by age desc)
),

by_age as (
    select
        *,
        log_rate - lag(log_rate) over ages as ageing_rate,
        (log_rate + lag(log_rate) over ages) / 2 as log_force,
        (lead(ex) over ages - lag(ex) over ages) / 2 as ex_slope,
        (lead(sd) over ages - lag(sd) over ages) / 2 as sd_slope
    from spread
    window ages as (partition by source, location, sex, year order by age)
),

over_time as (
    select
        *,
        lag(year) over years as base_year,
        -- A year within a longer period does not come after it.
        nullif(greatest(year + year_span / 2 - lag(year + year_span / 2) over years, 0), 0)
            as years_apart,
        (sd - lag(sd) over years) / years_apart as sd_change,
        (ex - lag(ex) over years) / years_apart as ex_change,
        (log_force - lag(log_force) over years) / years_apart as log_force_change,
        -- A change belongs halfway between two tables, and so do the slopes that explain it.
        (ex_slope + lag(ex_slope) over years) / 2 as mean_ex_slope,
        (sd_slope + lag(sd_slope) over years) / 2 as mean_sd_slope
    from by_age
    window years as (partition by source, location, sex, age order by year)
),

-- Ediev (2013), Eqs. A1.6, A2.4 and A2.6.
implied as (
    select
        *,
        case when mean_ex_slope < -{{ flat }} then ex_change / mean_ex_slope * mean_sd_slope end
            as sd_bias,
        case when ageing_rate > {{ flat }} then -log_force_change / ageing_rate end
            as contour_slope,
        case when ageing_rate > {{ flat }} then 1 / (ageing_rate * exp(log_force)) end as exposure
    from over_time
)

select
    source,
    location,
    location_name,
    sex,
    year,
    year_span,
    age,
    ex,
    sd,
    ageing_rate,
    exposure,
    base_year,
    sd_change,
    sd_bias,
    sd_change - sd_bias as adjusted_sd_change,
    contour_slope,
    ageing_rate + log_force_change as cohort_ageing_rate,
    case when cohort_ageing_rate > {{ flat }} then exposure / (1 - contour_slope) end
        as cohort_exposure,
    is_graduated,
    is_projection,
    case
        when sd is null then 'The life table closes below 80.'
        when ageing_rate is null then 'This age and the one before do not both have a death rate.'
        when base_year is null then 'There is no earlier life table.'
        when sd_change + log_force_change is null then 'The earlier life table lacks this value.'
        when exposure is null then 'The death rate does not rise with age here.'
        when sd_bias is null then 'Life expectancy does not fall with age here.'
        when cohort_exposure is null then 'Mortality falls as fast as the cohort ages.'
    end as reason
from implied

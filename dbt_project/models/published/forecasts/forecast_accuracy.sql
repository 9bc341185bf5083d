-- Both sexes would count the same deaths again, where they are made from women and men.
with fitted as (
    select * from {{ ref('forecast_windows') }}
    where is_fitted
)

select
    source,
    indicator,
    years_ahead,
    count(*) as cases,
    avg(observed - median) as mean_error,
    avg(abs(observed - median)) as mean_absolute_error,
    avg(coalesce(observed between lower_80 and upper_80, false)::integer) as coverage_80,
    avg(coalesce(observed between lower_95 and upper_95, false)::integer) as coverage_95
from {{ ref('forecast_quantiles') }}
semi join fitted using (source, location, sex)
where observed is not null and years_ahead > 0
group by source, indicator, years_ahead

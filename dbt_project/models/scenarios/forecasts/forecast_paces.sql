with histories as (
    {{ with_fitted_tables(
        "model = 'trend' and is_fitted and issue is distinct from 'too_few_years'"
    ) }}
)

select
    source,
    location,
    sex,
    recent_pace(mid_years, lx, ex) as pace
from histories

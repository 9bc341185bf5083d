select
    * exclude (ages, mx, ax, lx, ex, slopes, split_lx, split_ex, split_ax, exposures, ex_se),
    if(first_age = 0, ex_se[1], null) as e0_se,
    coalesce(last_year > last_estimate_year, false) as is_projection
from {{ ref('all_tables') }}
where is_shown
order by source, location, sex, year

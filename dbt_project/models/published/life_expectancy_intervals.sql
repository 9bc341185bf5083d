{# The 97.5% point of the normal distribution. #}
{% set z = 1.959963984540054 %}

with by_age as (
    select
        * exclude (ages, ex),
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(ex) as ex,
        unnest(ex_se) as se
    from {{ ref('table_curves') }}
    inner join {{ ref('place_names') }} using (source, location)
    where ex_se is not null
)

select
    source,
    location,
    location_name,
    sex,
    year,
    year_span,
    age,
    age_span,
    ex,
    se,
    greatest(ex - {{ z }}::double * se, 0) as lower_95,
    ex + {{ z }}::double * se as upper_95
from by_age

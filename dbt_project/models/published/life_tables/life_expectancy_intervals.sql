{# The 97.5% point of the normal distribution. #}
{% set z = 1.959963984540054 %}

with named as (
    {{ published_life_tables('ex_se is not null') }}
),

by_age as (
    select
        * exclude (ages, ex),
        unnest(ages) as age,
        unnest(ages[2:]) - unnest(ages) as age_span,
        unnest(ex) as ex,
        unnest(ex_se) as se
    from named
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

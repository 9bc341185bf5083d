select
    name as source,
    base,
    start_year,
    until_year,
    locations,
    assumption,
    e0_gain,
    shift,
    compression,
    concat(
        'From ', start_year, ', ',
        case assumption
            when 'e0_gain' then concat('e0 changes by ', e0_gain, ' years a year')
            when 'e0_path' then 'e0 follows a given path'
            when 'constant' then 'mortality stays as it was'
            when 'base_mortality' then concat('mortality is that of ', base)
            else concat(
                'deaths shift by ', shift, ' years a year, with a compression of ', compression
            )
        end
    ) as description,
    defined_at
from {{ source('raw', 'scenarios') }}

{{ config(materialized='table', meta={'only_with': 'model_life_tables'}) }}

with loaded as (
    select
        files.source,
        models.*,
        -- Rounding can leave the oldest ages empty.
        len(list_filter(models.nlx, lambda years: years > 0)) as lived_groups,
        len(list_filter(models.lx, lambda alive: alive > 0)) as reached_groups
    from {{ source('raw', 'model_life_tables') }} as models
    inner join {{ ref('stg_files') }} as files using (file_id)
    -- A family is replaced whole, since its steps would otherwise run between two files' tables.
    qualify
        files.load_order
        = max(files.load_order) over (partition by files.source, models.family, models.sex)
),

expectancy as (
    select
        source,
        file_id,
        family,
        sex,
        e0,
        not is_single_age as is_graduated,
        [list_sum(nlx[i:]) / lx[i] for i in range(1, least(lived_groups, reached_groups) + 1)]
            as given_ex,
        list_resize(ages, len(given_ex)) as given_ages,
        list_resize(lx, len(given_ex)) as given_lx
    from loaded
)

select
    * exclude (given_ages, given_lx, given_ex),
    unnest(graduate_life_table(given_ages, given_lx, given_ex))  -- noqa: AL03
from expectancy

with histories as (
    {{ with_fitted_tables('is_asked_for and issue is null') }}
),

of_each_sex as (
    select
        *,
        struct_pack(sex, lx, ex, group_ages, exposures, pooled_pace) as history
    from histories
    left join {{ ref('forecast_pooled_paces') }} using (source, sex)
),

of_each_place as (
    select
        source,
        location,
        model,
        any_value(mid_years) as mid_years,
        list(sex) filter (where is_fitted) as sexes,
        list(history) filter (where is_fitted) as histories,
        any_value(history) filter (where not is_fitted) as of_both
    from of_each_sex
    group by all
)

select
    source,
    location,
    fit_forecast(model, mid_years, list_select(histories, list_grade_up(sexes)), of_both) as fit
from of_each_place

select
    {{ definition('working_age') }}::integer as working_age,
    {{ definition('old_age') }}::integer as old_age,
    {{ definition('remaining_years') }}::double as remaining_years,
    {{ definition('standard_year') }}::integer as standard_year

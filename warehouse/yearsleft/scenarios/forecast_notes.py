"""What a user must know about a forecast that has just been published."""

from yearsleft.home import Home
from yearsleft.query.connections import open_read_only
from yearsleft.scenarios.bases import some

ISSUES = """
select issue, list(distinct location order by location), min(reason)
from data_issues
where source = ? and view_name = 'forecast_intervals' and year is null
group by issue order by issue
"""
LAST_YEARS = """
select last_fitted_year, list(distinct location order by location)
from forecast_fits where source = ? group by all order by all
"""
SAID = {
    "too_few_years": "Left out, for some or all sexes, with too few years to fit: {places}.",
    "ends_before_start": "Left out, with no year to forecast: {places}.",
    "no_fit": "Left out, since the model has no solution: {places}.",
    "falling_forecast": "Life expectancy falls in the forecast of {places}.",
    "forecast_fallback": "The model could not be fitted as asked for {places}. See data_issues.",
    "narrow_intervals": "{reason}",
    "no_projected_population": "The base projects no population for {places}, so there are no "
    "intervals of the dependency ratios and the prospective median age.",
    "unusual_jump_off": "The last fitted table is far worse than its trend for {places}. If that "
    "was a passing crisis, leave it out with --skip-years.",
}
# Data that end so much earlier than the latest are worth a word.
YEARS_BEHIND = 5


def notes_on(name: str, fit_until: int | None, home: Home) -> list[str]:
    with open_read_only(home.published) as connection:
        issues = connection.execute(ISSUES, [name]).fetchall()
        last_years = connection.execute(LAST_YEARS, [name]).fetchall()
    notes = [SAID[issue].format(places=some(own), reason=reason) for issue, own, reason in issues]
    if not last_years:
        return [*notes, f"No place could be fitted, so {name} has no rows as yet."]
    latest = fit_until or last_years[-1][0]
    notes += [
        f"For {some(places)}, the last fitted year is {year}."
        for year, places in last_years
        if latest - year > YEARS_BEHIND
    ]
    return notes

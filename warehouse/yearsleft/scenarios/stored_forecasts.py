"""Putting a forecast into the raw tables, if its base has data for it."""

from datetime import UTC, datetime
from typing import NamedTuple

import duckdb
import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.scenarios import bases
from yearsleft.scenarios.definition import LONGEST_YEARS
from yearsleft.scenarios.forecast_definition import Forecast
from yearsleft.storage import raw_tables, working_database

# A table may be fitted if it is no projection. Twin of the window: the dbt model forecast_windows.
COVERAGE = """
with tables as (
    select
        *,
        year + year_span as next_year,
        coalesce(last_year <= last_estimate_year, true) as is_estimate,
        is_estimate and list_contains($locations, location)
        and year >= coalesce($fit_from, year) and next_year - 1 <= coalesce($fit_until, next_year)
        and not list_has_any($skipped_years::integer[], range(year, next_year)) as is_in_window
    from intermediate.scenario_base_tables where base = $base
)
select
    min(year) filter (is_estimate),
    max(if(is_estimate, last_year, last_estimate_year)),
    max(next_year) filter (is_in_window),
    min(last_estimate_year) filter (not is_estimate)
from tables
"""
IS_FROM_A_PROVIDER = "select count(provider) > 0 from raw.files where source = ?"
FEW_PATHS = 200


class Coverage(NamedTuple):
    first_year: int | None
    last_year: int  # of the estimates
    latest_start: int | None
    projected_after: int | None


def store(connection: sa.Connection, forecast: Forecast) -> list[str]:
    """Returns notes for the user."""
    database = working_database.native(connection)
    locations = list(bases.sexes_by_location(database, forecast.base, forecast.locations))
    coverage = _coverage(database, forecast, locations)
    _require_window(forecast, coverage)
    notes = bases.make_room(connection, "forecast", forecast.name)
    connection.execute(
        raw_tables.forecasts.insert().values(
            name=forecast.name,
            base=forecast.base,
            model=forecast.model,
            locations=sorted(set(forecast.locations)) or None,
            fit_from=forecast.fit_from and int(forecast.fit_from),
            fit_until=forecast.fit_until and int(forecast.fit_until),
            skipped_years=list(forecast.skipped_years),
            until_year=int(forecast.until),
            paths=int(forecast.paths),
            seed=int(forecast.seed),
            defined_at=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        )
    )
    [(is_dated,)] = database.execute(IS_FROM_A_PROVIDER, [forecast.base]).fetchall()
    if coverage.projected_after and not is_dated and forecast.fit_until is None:
        notes.append(
            f"{forecast.base} holds projections, but does not say where they start. Its tables up "
            f"to {coverage.projected_after} count as observed. If its estimates end earlier, give "
            "that year with --fit-until."
        )
    if forecast.paths < FEW_PATHS:
        notes.append(f"With only {forecast.paths} paths, the limits of the intervals are rough.")
    return notes


def _coverage(
    database: duckdb.DuckDBPyConnection, forecast: Forecast, locations: list[str]
) -> Coverage:
    parameters = {
        "base": forecast.base,
        "locations": locations,
        "fit_from": forecast.fit_from and int(forecast.fit_from),
        "fit_until": forecast.fit_until and int(forecast.fit_until),
        "skipped_years": list(forecast.skipped_years),
    }
    return Coverage(*database.execute(COVERAGE, parameters).fetchall()[0])


def _require_window(forecast: Forecast, coverage: Coverage) -> None:
    """It must lie within the base's years. A single place need not have all of them."""
    first, last, start, projected_after = coverage
    if first is None:
        raise YearsleftError(f"{forecast.base} has only projections, which are never fitted on.")
    estimates = f"{forecast.base}'s estimates, which run from {first} to {last}"
    for option, year in (("--fit-from", forecast.fit_from), ("--fit-until", forecast.fit_until)):
        if year is not None and not first <= year <= last:
            never = " Its projections are never fitted on." if projected_after else ""
            raise YearsleftError(f"{option} {year} is outside {estimates}.{never * (year > last)}")
    if start is None:
        places = f" for {bases.some(forecast.locations)}" if forecast.locations else ""
        raise YearsleftError(
            f"The years to fit are outside {forecast.base}'s data{places}: none of its life tables "
            "is left. Change --fit-from, --fit-until or --skip-years."
        )
    if not start <= forecast.until <= start + LONGEST_YEARS:
        raise YearsleftError(
            f"--until {forecast.until} must be from {start}, the year after the fitted ones, to "
            f"{start + LONGEST_YEARS}."
        )

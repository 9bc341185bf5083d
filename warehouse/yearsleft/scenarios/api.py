"""Defining and removing the scenarios and forecasts of a home."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.pipeline import building, derived_tables
from yearsleft.progress import Progress
from yearsleft.scenarios import bases, forecast_definition, stored_forecasts, stored_scenarios
from yearsleft.scenarios.definition import DEFAULT_UNTIL, Scenario
from yearsleft.scenarios.forecast_definition import (
    DEFAULT_MODEL,
    DEFAULT_PATHS,
    DEFAULT_SEED,
    Forecast,
)
from yearsleft.scenarios.forecast_notes import notes_on
from yearsleft.storage import derived_sources, working_database


def scenario(
    name: str,
    base: str,
    start: int,
    *,
    home: PathLike | None = None,
    locations: str | Sequence[str] = (),
    quiet: bool = False,
    **assumptions: Any,
) -> list[str]:
    """Store a scenario, derive it and publish it as the source `name`. Returns notes for the user.

    It follows the loaded source `base` until the year `start`. Give one assumption for the years
    from then on, as in `yearsleft scenario`: `e0_gain`, `e0_path`, `constant`, `shift` and
    `compression`, or `base_mortality`. `until` sets the last year, and `locations` chooses among
    the base's places.

    A scenario of the same name is replaced. If a `YearsleftError` is raised, nothing is stored.
    """
    defined = Scenario(name, base, start, locations=_codes(locations), **assumptions)
    store = partial(stored_scenarios.store, scenario=defined)
    return _define("scenario", name, base, store, Home.at(home), quiet)


def forecast(
    name: str,
    base: str,
    *,
    home: PathLike | None = None,
    locations: str | Sequence[str] = (),
    model: str = DEFAULT_MODEL,
    fit_from: int | None = None,
    fit_until: int | None = None,
    skip_years: int | str | Iterable[int | str] = (),
    until: int = DEFAULT_UNTIL,
    paths: int = DEFAULT_PATHS,
    seed: int = DEFAULT_SEED,
    quiet: bool = False,
) -> list[str]:
    """Store a forecast, derive it and publish it as the source `name`. Returns notes for the user.

    The `model` is fitted to the loaded source `base`, and the other arguments are the options of
    `yearsleft forecast`. `skip_years` takes years, or a text such as "2020-2022". The view
    `forecast_intervals` then has the intervals. After a back-test, the view `forecast_accuracy` has
    the errors and the coverage.

    A forecast of the same name is replaced. If a `YearsleftError` is raised, nothing is stored.
    """
    skipped, folder = forecast_definition.years_of(skip_years), Home.at(home)
    defined = Forecast(
        name, base, model, _codes(locations), fit_from, fit_until, skipped, until, paths, seed
    )
    store = partial(stored_forecasts.store, forecast=defined)
    return _define("forecast", name, base, store, folder, quiet) + notes_on(name, fit_until, folder)


def remove_scenario(name: str, *, home: PathLike | None = None, quiet: bool = False) -> None:
    """Take a scenario out, and publish the warehouse without it."""
    _remove("scenario", name, Home.at(home), quiet)


def remove_forecast(name: str, *, home: PathLike | None = None, quiet: bool = False) -> None:
    """Take a forecast out, and publish the warehouse without it."""
    _remove("forecast", name, Home.at(home), quiet)


def _codes(locations: str | Sequence[str]) -> list[str]:
    return [locations] if isinstance(locations, str) else list(locations)


def _define(
    kind: str,
    name: str,
    base: str,
    store: Callable[[sa.Connection], list[str]],
    home: Home,
    quiet: bool,
) -> list[str]:
    progress = Progress(quiet)

    def check_and_store() -> list[str]:
        with working_database.transaction(home.working) as connection:
            bases.require_names(connection, kind, name, base)
        # The checks read the base's life tables.
        derived_tables.derive(home, progress)
        with working_database.transaction(home.working) as connection:
            return store(connection)

    working_database.require(home)
    return building.change_and_publish(home, check_and_store, progress)[0]


def _remove(kind: str, name: str, home: Home, quiet: bool) -> None:
    def remove() -> None:
        with working_database.transaction(home.working) as connection:
            names = [own for own, its in derived_sources.kinds(connection).items() if its == kind]
            if name not in names:
                raise YearsleftError(
                    f"No {kind} is called {name!r}. Defined: {', '.join(names) or 'none'}."
                )
            derived_sources.remove(connection, name)

    working_database.require(home)
    building.change_and_publish(home, remove, Progress(quiet))

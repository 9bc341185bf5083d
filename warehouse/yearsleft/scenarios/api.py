"""Defining, removing and listing the scenarios of a home."""

from collections.abc import Sequence
from typing import Any

from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.pipeline import building, derived_tables
from yearsleft.progress import Progress
from yearsleft.scenarios import stored_scenarios
from yearsleft.scenarios.definition import Scenario
from yearsleft.storage import working_database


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
    chosen = [locations] if isinstance(locations, str) else list(locations)
    defined = Scenario(name, base, start, locations=chosen, **assumptions)
    folder, progress = Home.at(home), Progress(quiet)

    def store() -> list[str]:
        with working_database.transaction(folder.working) as connection:
            stored_scenarios.require_names(connection, defined)
        # The checks read the base's life tables.
        derived_tables.derive(folder, progress)
        with working_database.transaction(folder.working) as connection:
            return stored_scenarios.store(connection, defined)

    working_database.require(folder)
    return building.change_and_publish(folder, store, progress)[0]


def remove_scenario(name: str, *, home: PathLike | None = None, quiet: bool = False) -> None:
    """Take a scenario out, and publish the warehouse without it."""
    folder = Home.at(home)

    def remove() -> None:
        with working_database.transaction(folder.working) as connection:
            if name not in (names := stored_scenarios.names(connection)):
                raise YearsleftError(
                    f"No scenario is called {name!r}. Defined: {', '.join(names) or 'none'}."
                )
            stored_scenarios.remove(connection, name)

    working_database.require(folder)
    building.change_and_publish(folder, remove, Progress(quiet))

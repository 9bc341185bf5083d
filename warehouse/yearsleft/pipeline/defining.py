"""Setting the definitions of a home."""

from yearsleft.home import Home, PathLike
from yearsleft.pipeline import building
from yearsleft.progress import Progress
from yearsleft.resources import DBT_PROJECT
from yearsleft.storage import stored_definitions, working_database


def define(
    *,
    working_age: int | None = None,
    old_age: int | None = None,
    remaining_years: float | None = None,
    standard_year: int | None = None,
    reset: bool = False,
    home: PathLike | None = None,
    quiet: bool = False,
) -> dict[str, float]:
    """Set definitions for a home, derive again what depends on them, and publish.

    Those that are not given stay as they are, or with `reset` go back to their defaults. In a home
    with nothing loaded they are stored for its first build. Returns all four, by name. If a
    `YearsleftError` is raised, nothing is stored.
    """
    named = {
        "working_age": working_age,
        "old_age": old_age,
        "remaining_years": remaining_years,
        "standard_year": standard_year,
    }
    given = {name: value for name, value in named.items() if value is not None}
    folder = Home.at(home)

    def store() -> dict[str, float]:
        with working_database.transaction(folder.working) as connection:
            database = working_database.native(connection)
            if reset:
                stored_definitions.reset(database)
            return stored_definitions.store(database, given, DBT_PROJECT)

    return building.change_and_publish(folder, store, Progress(quiet), may_be_empty=True)[0]

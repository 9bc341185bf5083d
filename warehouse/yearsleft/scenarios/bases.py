"""What scenarios and forecasts alike ask of their name and of their base."""

from collections.abc import Sequence

import duckdb
import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.query import suggestions
from yearsleft.storage import derived_sources, raw_tables

SERIES = """
select location, list(distinct sex)
from intermediate.scenario_base_tables where base = ? group by location order by location
"""
NAMES_SHOWN = 8


def require_names(connection: sa.Connection, kind: str, name: str, base: str) -> None:
    """The checks that need nothing derived. `kind` is scenario or forecast."""
    sources: list[str] = sorted(connection.scalars(sa.select(raw_tables.files.c.source).distinct()))
    kinds = derived_sources.kinds(connection)
    if (holder := "loaded source" if name in sources else kinds.get(name, kind)) != kind:
        raise YearsleftError(f"{name} is the name of a {holder}. Give the {kind} another.")
    if base not in sources:
        what = f"a {kinds[base]}, " if base in kinds else ""
        raise YearsleftError(
            f"The base {base!r} is {what}not a loaded source. Loaded: {some(sources) or 'nothing'}."
        )


def make_room(connection: sa.Connection, kind: str, name: str) -> list[str]:
    """Take out the one of this name, if there is one. Returns a note on that."""
    is_replaced = name in derived_sources.kinds(connection)
    derived_sources.remove(connection, name)
    return [f"The {kind} {name} has been replaced."] * is_replaced


def sexes_by_location(
    database: duckdb.DuckDBPyConnection, base: str, locations: Sequence[str]
) -> dict[str, list[str]]:
    """For the given locations, or else for all that can be built on."""
    sexes = dict(database.execute(SERIES, [base]).fetchall())
    if not sexes:
        raise YearsleftError(f"{base} has no life table from birth to 80 or more to start from.")
    if unknown := [location for location in locations if location not in sexes]:
        advice = suggestions.about_value(database, "location", unknown[0])
        raise YearsleftError(
            f"{base} has no life tables for {some(unknown)}. "
            + (advice or f"It has {some(list(sexes))}.")
        )
    return {location: sexes[location] for location in locations or sexes}


def some(items: Sequence[str]) -> str:
    more = len(items) - NAMES_SHOWN
    return ", ".join(items[:NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")

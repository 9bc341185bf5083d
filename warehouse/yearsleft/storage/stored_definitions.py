"""Checking and storing the definitions that are set for a home."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb
import yaml

from yearsleft.errors import YearsleftError
from yearsleft.query.definitions import NAMES

# The least and the most that each can be.
LIMITS = {
    "working_age": (0, 99),
    "old_age": (40, 100),  # a shift of 20 years must stay among the adult ages
    "remaining_years": (1, 100),
    "standard_year": (1, 9999),
}
MAY_BE_FRACTIONAL = {"remaining_years"}


def project_variables(project: Path) -> dict[str, Any]:
    """The variables of a dbt project, among them the definitions' defaults."""
    return dict(yaml.safe_load((project / "dbt_project.yml").read_bytes())["vars"])


def store(
    connection: duckdb.DuckDBPyConnection, given: Mapping[str, object], project: Path
) -> dict[str, float]:
    """Set these and keep the others. Returns all that are in force then.

    Those that equal their default are not stored, so that naming one changes nothing.
    """
    variables = project_variables(project)
    stored = dict(connection.execute("from raw.definitions").fetchall())
    values = {name: _checked(name, (variables | stored | dict(given))[name]) for name in NAMES}
    if values["working_age"] >= values["old_age"]:
        raise YearsleftError(
            f"working_age ({values['working_age']:g}) must be below old_age "
            f"({values['old_age']:g})."
        )
    wanted = {name: value for name, value in values.items() if value != variables[name]}
    if wanted != stored:
        reset(connection)
        for row in wanted.items():
            connection.execute("insert into raw.definitions values (?, ?)", row)
    return values


def reset(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute("delete from raw.definitions")


def _checked(name: str, given: object) -> float:
    """A scheduler's templates give numbers as text."""
    (least, most), is_whole = LIMITS[name], name not in MAY_BE_FRACTIONAL
    try:
        value = float(str(given))
    except ValueError:
        value = float("nan")
    if not least <= value <= most or (is_whole and not value.is_integer()):
        raise YearsleftError(
            f"{name} is {given!r}, but must be a {'whole ' * is_whole}number "
            f"from {least} to {most}."
        )
    return value

"""The nearest names to a view, source or location that the warehouse does not have."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from duckdb import DuckDBPyConnection

from yearsleft.folding import folded
from yearsleft.query import catalog

SUGGESTIONS = 3
SEXES = ["female", "male", "both"]
PLACE_COLUMNS = ("location", "location_name")
PLACES = "select distinct location, location_name, iso3 from locations order by all"
SOURCES = "select source from sources union select source from locations order by source"


def about_view(connection: DuckDBPyConnection, name: str) -> str:
    """For a name that failed as a view or as a table macro."""
    views, macros = catalog.views(connection), catalog.table_macros(connection)
    if name.lower() in macros:
        return f"{name} is a macro. Call it as {name}({', '.join(macros[name.lower()])})."
    if name.lower() in views:
        return f"{name} is a view of the schema main. Write its name alone."
    return about_name("view or macro", name, [*views, *macros])


def about_value(connection: DuckDBPyConnection, column: str, value: str) -> str | None:
    """For a source, location, location_name or sex. None if the warehouse has it."""
    spellings = _spellings(connection, column, value)
    if spellings is None:
        return None
    if column in PLACE_COLUMNS:
        return _message(column, value, _nearest(value, spellings), "The view locations lists them.")
    return about_name(column, value, [known for known, _ in spellings])


def nearest_values(connection: DuckDBPyConnection, column: str, value: str) -> list[str]:
    """What about_value would suggest, the best first."""
    return _nearest(value, _spellings(connection, column, value) or [])


def about_name(kind: str, name: str, known: list[str]) -> str:
    choices = f"Choose from {', '.join(known)}." if known else "Nothing is loaded."
    return _message(kind, name, _nearest(name, ((each, each) for each in known)), choices)


def _spellings(
    connection: DuckDBPyConnection, column: str, value: str
) -> list[tuple[str, str]] | None:
    """Pairs of a spelling and what it means. None if the warehouse has the value."""
    if column not in PLACE_COLUMNS:
        known = (
            SEXES if column == "sex" else [row[0] for row in connection.execute(SOURCES).fetchall()]
        )
        return None if value in known else [(each, each) for each in known]
    spellings = []
    for code, name, iso3 in connection.execute(PLACES).fetchall():
        wanted, other = (code, name) if column == "location" else (name, code)
        if value == wanted:
            return None
        initials = "".join(word[0] for word in _words(name or "") if word[0].isupper())
        spellings += [
            (each, f"{wanted} ({other})") for each in (code, name, iso3, initials) if each
        ]
    return spellings


def _message(kind: str, name: str, nearest: list[str], otherwise: str) -> str:
    advice = f"Did you mean {' or '.join(nearest)}?" if nearest else otherwise
    return f"There is no {kind} {name!r}. {advice}"


def _nearest(name: str, spellings: Iterable[tuple[str, str]]) -> list[str]:
    """Of pairs of a spelling and what it means, the meanings in the closest kind of match."""
    meanings: dict[str, list[str]] = {}
    for spelling, meaning in spellings:
        meanings.setdefault(folded(spelling), []).append(meaning)
    name = folded(name)
    matches = (
        [each for each in meanings if each == name]
        or sorted((each for each in meanings if name and each.startswith(name)), key=len)
        or get_close_matches(name, meanings, cutoff=0.85)
        or [each for each in meanings if _words(name)[-1:] == _words(each)[-1:]]
        or get_close_matches(name, meanings)
    )
    return list(dict.fromkeys(each for match in matches for each in meanings[match]))[:SUGGESTIONS]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text)

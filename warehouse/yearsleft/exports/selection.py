"""The views, queries and rows to export, all read from one build."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import TypeAlias

import pyarrow as pa
from duckdb import DuckDBPyConnection

from yearsleft import duckdb_settings
from yearsleft.errors import YearsleftError
from yearsleft.exports import queries
from yearsleft.home import Home
from yearsleft.inert_text import printable
from yearsleft.query import catalog, hints, suggestions
from yearsleft.query.catalog import Column, View
from yearsleft.query.connections import connect

BATCH_ROWS = 122_880

# Called with each message for the user.
Say: TypeAlias = Callable[[str], None]


@dataclass(frozen=True)
class Choice:
    """What the user asks for. Where nothing is named, everything is meant."""

    views: Sequence[str] = ()
    skipped_views: Sequence[str] = ()
    sources: Sequence[str] = ()
    locations: Sequence[str] = ()
    # Each as NAME=SQL.
    queries: Sequence[str] = ()


@dataclass
class Exported:
    """Where an export went, and the rows that it wrote by view."""

    place: str
    rows: dict[str, int] = field(default_factory=dict)
    # From an earlier export, and not among this one's views and queries.
    left: list[str] = field(default_factory=list)

    def record(self, view: View, rows: int, say: Say) -> None:
        self.rows[view.name] = rows
        say(f"{rows:>12,}  {view.name}")


@contextmanager
def working_on(view: View) -> Iterator[None]:
    """Have `cause` name the view or query, if the block fails."""
    try:
        yield
    except Exception as error:
        error.add_note(f"in the {queries.title(view)},")
        raise


def cause(error: Exception) -> str:
    return printable(" ".join([*getattr(error, "__notes__", []), *str(error).split()]))


def quoted(column: Column) -> str:
    return _identifier(column.name)


@dataclass(frozen=True)
class Selection:
    connection: DuckDBPyConnection
    views: list[View]
    filters: dict[str, Sequence[str]]

    def batches(self, view: View, expression: Callable[[Column], str]) -> pa.RecordBatchReader:
        """A stream of the chosen rows. A filter passes over views that lack its column."""
        columns = ", ".join(f"{expression(each)} as {quoted(each)}" for each in view.columns)
        # With parameters in place of literals, DuckDB would hold the whole result in memory.
        conditions = [
            f"{name} in ({', '.join(map(_literal, values))})"
            for name, values in self.filters.items()
            if view.has(name)
        ]
        if isinstance(view, queries.Query):
            rows = view.result
        else:
            rows = self.connection.sql(f"from {_identifier(view.name)}")
        chosen = rows.filter(" and ".join(conditions) or "true")
        return chosen.project(columns).to_arrow_reader(BATCH_ROWS)


@contextmanager
def selected(home: Home, choice: Choice, say: Say) -> Iterator[Selection]:
    with TemporaryDirectory(prefix="yearsleft-") as spill, connect(home.root) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute("set memory_limit = ?", [duckdb_settings.memory_limit()])
        connection.execute("set temp_directory = ?", [spill])
        # DuckDB would look for an unknown table among the variables of our own functions.
        connection.execute("set python_enable_replacements = false")
        asked = {"source": choice.sources, "location": choice.locations}
        filters = {column: values for column, values in asked.items() if values}
        for column, values in filters.items():
            for value in values:
                if unknown := suggestions.about_value(connection, column, value):
                    raise YearsleftError(unknown)
        views = catalog.views(connection)
        own = queries.prepared(connection, choice.queries, views)
        for query in own:
            for hint in hints.unknown_values(connection, query.sql):
                say(f"In the query {query.name}: {hint}")
            for column in filters:
                if not query.has(column):
                    say(
                        f"--{column} does not apply to the query {query.name}, whose result has no "
                        f"column {column}. To narrow it, put the condition in its SQL."
                    )
        yield Selection(connection, _chosen(views, own, choice), filters)


def _chosen(views: dict[str, View], own: list[queries.Query], choice: Choice) -> list[View]:
    """Every query is exported. Naming only queries with --view therefore leaves the views out."""
    for name in (*choice.views, *choice.skipped_views):
        is_query = any(query.name == name for query in own)
        if name not in views and (not is_query or name in choice.skipped_views):
            raise YearsleftError(suggestions.about_name("view", name, list(views)))
    names = set(choice.views or views).intersection(views) - set(choice.skipped_views)
    if not names and not own:
        raise YearsleftError("No view is left to export.")
    # Queries come first, since they are the likeliest to fail.
    return [*own, *(views[name] for name in sorted(names))]


def _identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"

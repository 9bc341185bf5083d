"""The views and rows to export, all read from one build."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import TypeAlias

import pyarrow as pa
from duckdb import DuckDBPyConnection

from yearsleft import duckdb_settings
from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.query import catalog, suggestions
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


@dataclass
class Exported:
    """Where an export went, and the rows that it wrote by view."""

    place: str
    rows: dict[str, int] = field(default_factory=dict)
    # From an earlier export, and not among this one's views.
    left: list[str] = field(default_factory=list)

    def record(self, view: View, rows: int, say: Say) -> None:
        self.rows[view.name] = rows
        say(f"{rows:>12,}  {view.name}")


def quoted(column: Column) -> str:
    return _identifier(column.name)


@dataclass(frozen=True)
class Selection:
    connection: DuckDBPyConnection
    views: list[View]
    filters: dict[str, Sequence[str]]

    def batches(
        self, view: View, expression: Callable[[Column], str] = quoted
    ) -> pa.RecordBatchReader:
        """A stream of the chosen rows. A filter passes over views that lack its column."""
        columns = ", ".join(f"{expression(each)} as {quoted(each)}" for each in view.columns)
        # With parameters in place of literals, DuckDB would hold the whole result in memory.
        conditions = [
            f"{name} in ({', '.join(map(_literal, values))})"
            for name, values in self.filters.items()
            if view.has(name)
        ]
        return self.connection.sql(
            f"select {columns} from {_identifier(view.name)} "
            f"where {' and '.join(conditions) or 'true'}"
        ).to_arrow_reader(BATCH_ROWS)


@contextmanager
def selected(home: Home, choice: Choice) -> Iterator[Selection]:
    with TemporaryDirectory(prefix="yearsleft-") as spill, connect(home.root) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute("set memory_limit = ?", [duckdb_settings.memory_limit()])
        connection.execute("set temp_directory = ?", [spill])
        filters = {"source": choice.sources, "location": choice.locations}
        for column, values in filters.items():
            for value in values:
                if unknown := suggestions.about_value(connection, column, value):
                    raise YearsleftError(unknown)
        yield Selection(
            connection,
            _chosen_views(catalog.views(connection), choice),
            {column: values for column, values in filters.items() if values},
        )


def _chosen_views(views: dict[str, View], choice: Choice) -> list[View]:
    for name in (*choice.views, *choice.skipped_views):
        if name not in views:
            raise YearsleftError(suggestions.about_name("view", name, list(views)))
    names = set(choice.views or views) - set(choice.skipped_views)
    if not names:
        raise YearsleftError("No view is left to export.")
    return [views[name] for name in sorted(names)]


def _identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"

"""A query's result as text: a table for people, CSV and JSON for programs."""

import csv
import json
import math
import shutil
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, TextIO, TypeAlias

from duckdb import DuckDBPyConnection

from yearsleft.inert_text import csv_field

# A connection on which a query has just been executed.
Result: TypeAlias = DuckDBPyConnection

TABLE_ROWS = 1000
FETCH_ROWS = 10_000


def as_table(result: Result, most_rows: int = TABLE_ROWS, most_width: int | None = None) -> str:
    """For people: with rounded numbers, and a note if rows are left out."""
    # Imported here, since a result for a program need not wait for rich.
    from yearsleft.query.terminal_tables import table

    names, rows = _names(result), result.fetchmany(most_rows + 1)
    note = f"\n(the first {most_rows:,} rows)" if len(rows) > most_rows else ""
    return table(names, rows[:most_rows], most_width) + note


def write_table(result: Result, output: TextIO) -> None:
    width = shutil.get_terminal_size().columns if output.isatty() else None
    print(as_table(result, most_width=width), file=output)


def write_csv(result: Result, output: TextIO) -> None:
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(csv_field, _names(result)))
    for row in _rows(result):
        writer.writerow(map(_for_csv, row))


def write_json(result: Result, output: TextIO) -> None:
    """An array with one object per row."""
    keys = distinct(_names(result))
    output.write("[")
    for number, row in enumerate(_rows(result)):
        record = json.dumps(_for_json(dict(zip(keys, row, strict=True))), default=str)
        output.write(f"{',' if number else ''}\n{record}")
    output.write("\n]\n")


WRITERS: dict[str, Callable[[Result, TextIO], None]] = {
    "table": write_table,
    "csv": write_csv,
    "json": write_json,
}


def distinct(names: list[str]) -> list[str]:
    """A join can repeat a name, and a reader by name would find only one of its values."""
    keys: list[str] = []
    for name in names:
        while name in keys:
            name += "_"
        keys.append(name)
    return keys


def _names(result: Result) -> list[str]:
    return [column[0] for column in result.description]


def _rows(result: Result) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(FETCH_ROWS):
        yield from rows


def _for_csv(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return csv_field(value) if isinstance(value, str) else value


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _for_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(each) for each in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value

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
    return _table(_names(result), result.fetchmany(most_rows + 1), most_rows, most_width)


def write_table(result: Result, output: TextIO) -> bool:
    width = shutil.get_terminal_size().columns if output.isatty() else None
    names, rows = _names(result), result.fetchmany(TABLE_ROWS + 1)
    print(_table(names, rows, TABLE_ROWS, width), file=output)
    return bool(rows)


def write_csv(result: Result, output: TextIO) -> bool:
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(csv_field, _names(result)))
    has_rows = False
    for row in _rows(result):
        writer.writerow(map(_for_csv, row))
        has_rows = True
    return has_rows


def write_json(result: Result, output: TextIO) -> bool:
    """An array with one object per row."""
    keys = distinct(_names(result))
    output.write("[")
    has_rows = False
    for row in _rows(result):
        record = json.dumps(_for_json(dict(zip(keys, row, strict=True))), default=str)
        output.write(f"{',' if has_rows else ''}\n{record}")
        has_rows = True
    output.write("\n]\n")
    return has_rows


# Each returns whether the result had any rows.
WRITERS: dict[str, Callable[[Result, TextIO], bool]] = {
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


def _table(
    names: list[str], rows: list[tuple[Any, ...]], most_rows: int, most_width: int | None
) -> str:
    # Imported here, since a result for a program need not wait for rich.
    from yearsleft.query.terminal_tables import table

    note = f"\n(the first {most_rows:,} rows)" if len(rows) > most_rows else ""
    return table(names, rows[:most_rows], most_width) + note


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

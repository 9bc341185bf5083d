"""A query's result as text: a table for people, CSV and JSON for programs."""

import csv
import json
import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, TextIO, TypeAlias

from duckdb import DuckDBPyConnection

# A connection on which a query has just been executed.
Result: TypeAlias = DuckDBPyConnection

TABLE_ROWS = 1000
SIGNIFICANT_DIGITS = 6
FETCH_ROWS = 10_000


def as_table(result: Result, most_rows: int = TABLE_ROWS) -> str:
    """Aligned columns with rounded numbers. Every column is shown, and a cut in the rows is."""
    names, rows = _names(result), result.fetchmany(most_rows + 1)
    columns = []
    for position, name in enumerate(names):
        values = [row[position] for row in rows[:most_rows]]
        texts = _column_texts(values)
        width = max(map(len, [name, *texts]))
        align = str.rjust if any(map(_is_number, values)) else str.ljust
        columns.append([align(text, width) for text in [name, "-" * width, *texts]])
    lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    if len(rows) > most_rows:
        lines.append(f"(the first {most_rows:,} rows)")
    return "\n".join(lines)


def write_table(result: Result, output: TextIO) -> None:
    print(as_table(result), file=output)


def write_csv(result: Result, output: TextIO) -> None:
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_names(result))
    for row in _rows(result):
        writer.writerow(str(value).lower() if isinstance(value, bool) else value for value in row)


def write_json(result: Result, output: TextIO) -> None:
    """An array with one object per row."""
    keys: list[str] = []
    for name in _names(result):
        # A join can repeat a name, and an object would keep only its last value.
        while name in keys:
            name += "_"
        keys.append(name)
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


def _names(result: Result) -> list[str]:
    return [column[0] for column in result.description]


def _rows(result: Result) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(FETCH_ROWS):
        yield from rows


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _column_texts(values: list[Any]) -> list[str]:
    """Floats share their number of decimals, so that the points line up."""
    floats = [value for value in values if isinstance(value, float)]
    decimals = max(map(_decimals_needed, floats), default=0)
    largest = max((abs(value) for value in floats if math.isfinite(value)), default=0)
    decimals = min(decimals, max(SIGNIFICANT_DIGITS - len(str(int(largest))), 0))

    def text(value: object) -> str:
        if isinstance(value, float):
            # What would round to zero keeps its size.
            is_tiny = 0 < abs(value) < 10**-decimals
            return f"{value:.3g}" if is_tiny else f"{value:.{decimals}f}"
        if isinstance(value, bool):
            return str(value).lower()
        return "NULL" if value is None else str(value)

    return [text(value) for value in values]


def _decimals_needed(value: float) -> int:
    return len(f"{value:.12f}".rstrip("0").partition(".")[2])


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _for_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(each) for each in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value

"""A query's result as text: a table for people, CSV and JSON for programs."""

import csv
import json
import math
import shutil
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, TextIO, TypeAlias
from unicodedata import combining, east_asian_width

from duckdb import DuckDBPyConnection

from yearsleft.inert_text import csv_field, one_line

# A connection on which a query has just been executed.
Result: TypeAlias = DuckDBPyConnection

TABLE_ROWS = 1000
SIGNIFICANT_DIGITS = 6
FETCH_ROWS = 10_000
GAP = "  "


def as_table(result: Result, most_rows: int = TABLE_ROWS, most_width: int | None = None) -> str:
    """Aligned columns with rounded numbers. Every column is shown, and a cut in the rows is.

    Columns beyond `most_width` continue in blocks below, with the rows numbered in each.
    """
    names, rows = _names(result), result.fetchmany(most_rows + 1)
    columns = [
        _aligned(name, [row[position] for row in rows[:most_rows]])
        for position, name in enumerate(names)
    ]
    blocks = [columns]
    if most_width and len(columns) > 1 and _block_width(columns) > most_width:
        numbers = _aligned("#", list(range(1, len(rows[:most_rows]) + 1)))
        blocks = [[numbers, columns[0]]]
        for column in columns[1:]:
            if _block_width([*blocks[-1], column]) > most_width:
                blocks.append([numbers])
            blocks[-1].append(column)
    table = "\n\n".join(
        "\n".join(GAP.join(cells).rstrip() for cells in zip(*block, strict=True))
        for block in blocks
    )
    return table + (f"\n(the first {most_rows:,} rows)" if len(rows) > most_rows else "")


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


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _aligned(name: str, values: list[Any]) -> list[str]:
    """A column's lines, all equally wide."""
    heading, texts = one_line(name), _column_texts(values)
    width = max(map(_width, [heading, *texts]))
    align = str.rjust if any(map(_is_number, values)) else str.ljust
    return [
        align(text, width + len(text) - _width(text)) for text in [heading, "-" * width, *texts]
    ]


def _width(text: str) -> int:
    """In a terminal, where a Chinese character takes two cells and an accent none."""
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(each) in "WF") for each in text if not combining(each))


def _block_width(columns: list[list[str]]) -> int:
    return _width(GAP.join(column[0] for column in columns))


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
        return "NULL" if value is None else one_line(str(value))

    return [text(value) for value in values]


def _decimals_needed(value: float) -> int:
    return len(f"{value:.12f}".rstrip("0").partition(".")[2])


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

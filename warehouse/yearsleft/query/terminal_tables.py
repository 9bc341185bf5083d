"""Tables for people to read: plain text in aligned columns, laid out by rich."""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.table import Table

from yearsleft.inert_text import one_line

SIGNIFICANT_DIGITS = 6
GAP = 2


@dataclass(frozen=True)
class Column:
    heading: str
    cells: list[str]
    has_numbers: bool

    @classmethod
    def of(cls, name: str, values: Sequence[Any]) -> "Column":
        return cls(one_line(name), _texts(values), any(map(_is_number, values)))

    @cached_property
    def width(self) -> int:
        return max(map(cell_len, [self.heading, *self.cells]))

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        # The whole column is one cell of the grid. A cell for each value takes five times as long.
        for text in (self.heading, "-" * self.width, *self.cells):
            indent = self.width - cell_len(text) if self.has_numbers else 0
            yield Segment(f"{' ' * indent}{text}\n")


def table(
    names: Sequence[str], rows: Sequence[Sequence[Any]], most_width: int | None = None
) -> str:
    """Numbers are rounded, but no column is cut or left out.

    Columns beyond `most_width` continue in blocks below, with the rows numbered in each.
    """
    columns = [Column.of(name, [row[at] for row in rows]) for at, name in enumerate(names)]
    blocks = [columns]
    if most_width and len(columns) > 1 and _width(columns) > most_width:
        numbers = Column.of("#", range(1, len(rows) + 1))
        blocks = [[numbers, columns[0]]]
        for column in columns[1:]:
            if _width([*blocks[-1], column]) > most_width:
                blocks.append([numbers])
            blocks[-1].append(column)
    return "\n\n".join(map(_laid_out, blocks))


def _laid_out(columns: list[Column]) -> str:
    grid = Table.grid(padding=(0, GAP))
    for column in columns:
        grid.add_column(width=column.width)
    grid.add_row(*columns)
    console = Console(file=io.StringIO(), width=_width(columns) + GAP, legacy_windows=False)
    lines = console.render_lines(grid, pad=False)
    return "\n".join("".join(part.text for part in line).rstrip() for line in lines)


def _width(columns: list[Column]) -> int:
    return sum(column.width + GAP for column in columns) - GAP


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _texts(values: Sequence[Any]) -> list[str]:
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

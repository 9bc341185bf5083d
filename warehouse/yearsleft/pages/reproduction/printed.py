"""The numbers that the papers print, beside ours."""

import csv
import io
import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

FOLDER = Path(__file__).parent / "printed_numbers"
# These columns name a row. Every other one holds numbers, with the digits that were printed.
KEYS = {"age", "basis", "from", "indicator", "place", "quantity", "rates", "sex", "to", "year"}

# A row's keys, and then a column.
Address: TypeAlias = tuple[str, ...]


@dataclass(frozen=True)
class Cell:
    published: str
    computed: float | None

    @property
    def difference(self) -> float | None:
        if self.computed is None or not self.published:
            return None
        return self.computed - float(self.published)

    @property
    def decimals(self) -> int:
        """One more than the paper prints, so that its rounding can be seen."""
        return len(self.published.partition(".")[2]) + 1 if self.published else 3


@dataclass(frozen=True)
class Table:
    keys: list[str]
    columns: list[str]
    rows: dict[Address, list[Cell]]

    @property
    def cells(self) -> dict[Address, Cell]:
        """Those that have a number, the paper's or ours."""
        return {
            (*key, column): cell
            for key, cells in self.rows.items()
            for column, cell in zip(self.columns, cells, strict=True)
            if cell.published or cell.computed is not None
        }

    def as_csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow([*self.keys, "column", "published", "computed", "difference"])
        for address, cell in self.cells.items():
            writer.writerow([*address, cell.published, cell.computed, cell.difference])
        return text.getvalue()


def has_table(name: str) -> bool:
    return (FOLDER / f"{name}.csv").exists()


def table(name: str, computed: Mapping[Address, float] | None = None) -> Table:
    _citation, *lines = (FOLDER / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    header, *rows = csv.reader(lines)
    count = len(KEYS.intersection(header))
    known = {at: float(value) for at, value in (computed or {}).items() if not math.isnan(value)}
    cells = {
        tuple(row[:count]): [
            Cell(printed, known.get((*row[:count], column)))
            for column, printed in zip(header[count:], row[count:], strict=True)
        ]
        for row in rows
    }
    return Table(header[:count], header[count:], cells)

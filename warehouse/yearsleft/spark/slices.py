"""Reading a large table of Parquet in many tasks, in slices that each hold some of its places.

Every slice is read by the layout of the table's head, and its rows keep their line numbers.
"""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from yearsleft.folding import folded
from yearsleft.readers.cells import Cells, notation_of
from yearsleft.readers.contract import Contents, Options
from yearsleft.readers.own import planning, tables
from yearsleft.readers.own.planning import Plan
from yearsleft.readers.own.structure.sheets import IrregularError
from yearsleft.readers.own.values.label_columns import Collected
from yearsleft.readers.own.values.row_labels import labelled_rows
from yearsleft.spark.inputs import Stretch, Table


@dataclass(frozen=True)
class Rows:
    """Cells on their way to another task."""

    columns: pa.Table
    lines: NDArray[np.int64]


@dataclass(frozen=True)
class Cut:
    """Where a table's places go."""

    count: int
    # A file whose last table is unfinished is refused as truncated. So that a slice is refused
    # only then, each reads the last place too.
    last_place: str

    def without_last(self, rows: pa.Table) -> pa.Table:
        return rows.filter(pc.not_equal(rows["location"], self.last_place))


def group_of(places: Iterable[str], count: int) -> NDArray[np.int64]:
    """The same on every machine, which Python's own hash is not."""
    return np.array([zlib.crc32(place.encode()) % count for place in places], np.int64)


def grouped(groups: NDArray[np.int64]) -> Iterator[tuple[int, NDArray[np.intp]]]:
    """Each group, with the positions of its members."""
    order = np.argsort(groups, kind="stable")
    found, starts = np.unique(groups[order], return_index=True)
    return zip(found.tolist(), np.split(order, starts[1:]), strict=False)


def plan_of(table: Table, options: Options) -> Plan | None:
    """None unless it is one plain table with a column of places."""
    planned = planning.plan(table.head(), options)
    if not planned or len(planned.layouts) > 1:
        return None
    [layout] = planned.layouts
    return planned if layout.bulk and layout.keys.keys() & {"location", "un_code"} else None


def survey(table: Table, piece: list[Stretch], options: Options) -> list[str] | None:
    """The piece's last place, if it has any. None if it is no part of one plain table."""
    if not (planned := plan_of(table, options)):
        return None
    try:
        return [places[codes[-1]] for _, places, codes in _placed(table, piece, planned, options)][
            -1:
        ]
    except IrregularError:
        return None


def scattered(
    table: Table, piece: list[Stretch], options: Options, cut: Cut
) -> Iterator[tuple[int, Rows]]:
    planned = plan_of(table, options)
    assert planned
    for cells, places, codes in _placed(table, piece, planned, options):
        is_last = (np.array(places) == cut.last_place)[codes]
        # Two spellings of a place stay together, so that the reader can remark on them.
        spellings = (folded(place).rstrip(".") for place in places)
        groups = np.where(is_last, -1, group_of(spellings, cut.count)[codes])
        for group, positions in grouped(groups):
            rows = Rows(cells.columns.take(positions), cells.lines[positions])
            yield from ((each, rows) for each in (range(cut.count) if group < 0 else [group]))


def read(table: Table, options: Options, received: Sequence[Rows]) -> tuple[Contents, str | None]:
    """One slice, and the decimal mark that it was read with."""
    planned, file = plan_of(table, options), table.file
    assert planned
    [layout] = planned.layouts
    if len({rows.columns.schema for rows in received}) > 1:
        raise file.error("a column has text in one part and numbers in another.")
    lines = np.concatenate([rows.lines for rows in received])
    order = np.argsort(lines)
    columns = pa.concat_tables(rows.columns for rows in received).take(order)
    notation = notation_of(options, None)
    cells = Cells(file, columns, lines[order], False, notation, options.labels)
    try:
        contents = tables.read(file, [replace(layout, bulk=lambda *_: iter([cells]))], options)
    except IrregularError:
        raise file.error(
            "many of its rows repeat a place, sex, year and age. If a column tells them apart, "
            "choose rows by it with --only NAME=LABEL."
        ) from None
    return replace(contents, unused=[*planned.unused, *layout.unused]), notation.mark


def _placed(
    table: Table, piece: list[Stretch], planned: Plan, options: Options
) -> Iterator[tuple[Cells, list[str], NDArray[np.int64]]]:
    """Runs of rows, each with its places and every row's position among them."""
    [layout] = planned.layouts
    stored_names = dict(zip(layout.sample.columns.column_names, table.columns, strict=False))
    wanted = [stored_names[name] for name in layout.wanted]
    for stretch in piece:
        start = 2 + stretch.rows_before  # the header counts as line 1
        for batch in stretch.part.batches(wanted, groups=stretch.groups):
            lines, start = start + np.arange(len(batch)), start + len(batch)
            columns, notation = batch.rename_columns(layout.wanted), notation_of(options, None)
            block = Cells(table.file, columns, lines, False, notation, options.labels)
            collected = Collected()
            cells, labels = labelled_rows(
                block.where(lines >= layout.sample.lines[0]), layout, collected
            )
            if len(cells.lines):
                yield cells, list(collected.positions), labels["place"]

"""Finding the table in a text file, in each sheet of a workbook, or in a Parquet file."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from yearsleft.readers import cells, frames, limits
from yearsleft.readers.cells import DELIMITERS, TITLE_LINES, Cells
from yearsleft.readers.contract import Options
from yearsleft.readers.inputs import PARQUET_SIGNATURE, InputFile
from yearsleft.readers.own.header import Header, read_header
from yearsleft.readers.workbook_rows import SUFFIXES, Workbook

SPACES = " "


@dataclass(frozen=True)
class Grid:
    file: InputFile
    title: list[str]
    line: int
    columns: list[str]
    header: Header
    blocks: Callable[[list[str]], Iterator[Cells]]  # of the wanted columns


@dataclass(frozen=True)
class _Found:
    line: int
    columns: list[str]
    header: Header


def find_grids(file: InputFile, options: Options) -> list[Grid]:
    if file.is_text:
        return _in_text(file, options)
    if file.signature == PARQUET_SIGNATURE:
        return _in_parquet(file, options)
    return _in_workbook(file, options) if file.name.lower().endswith(SUFFIXES) else []


def _find_header(rows: Sequence[Sequence[str]], options: Options) -> _Found | None:
    """The last row that reads as a header before the numbers start. A title may read so too."""
    found = None
    for line, row in enumerate(rows, start=1):
        given = [cell.strip() for cell in row]
        if found and sum(bool(re.fullmatch(r"[-+\d., eE]*\d", cell)) for cell in given) > 1:
            break
        columns = frames.distinct_names(given)
        if given and (header := read_header(given, columns, options.columns)).is_a_table:
            found = _Found(line, columns, header)
    return found


def _in_text(file: InputFile, options: Options) -> list[Grid]:
    lines = file.head[:TITLE_LINES]
    readings = {}
    for mark in DELIMITERS + SPACES:
        rows = [line.split() if mark == SPACES else cells.split_line(line, mark) for line in lines]
        if found := _find_header(rows, options):
            below = [len(row) for row in rows[found.line :] if any(row)]
            fits = len(found.columns) in below
            if fits or mark != SPACES:
                readings[mark] = (fits, found.header.size), found
    if not readings:
        return []
    mark = max(readings, key=lambda mark: readings[mark][0])
    found = readings[mark][1]

    def blocks(wanted: list[str]) -> Iterator[Cells]:
        if mark == SPACES:
            return cells.split_on_spaces(file, found.line, found.columns, options)
        return cells.split_on_delimiter(file, found.line, found.columns, mark, wanted, options)

    return [Grid(file, lines[: found.line - 1], found.line, found.columns, found.header, blocks)]


def _in_workbook(file: InputFile, options: Options) -> list[Grid]:
    book = Workbook(file)
    if options.sheet and options.sheet not in book.sheets:
        raise file.error(f"it has no sheet {options.sheet}, only {', '.join(book.sheets)}.")
    grids = []
    for name in [options.sheet] if options.sheet else book.sheets:
        top = [list(map(frames.as_text, row)) for row in book.rows(name, TITLE_LINES)]
        if found := _find_header(top, options):
            title = [" ".join(filter(None, row)) for row in top[: found.line - 1]]
            sheet = replace(file, sheet=name)
            blocks = partial(_sheet_blocks, book, sheet, found, options)
            grids.append(Grid(sheet, title, found.line, found.columns, found.header, blocks))
    return grids


def _sheet_blocks(
    book: Workbook, file: InputFile, found: _Found, options: Options, wanted: list[str]
) -> Iterator[Cells]:
    rows = book.rows(str(file.sheet))[found.line :]
    columns = [
        frames.as_column([row[position] if position < len(row) else None for row in rows])
        for position in map(found.columns.index, wanted)
    ]
    yield _in_memory(file, pa.table(columns, names=wanted), found.line + 1, options)


def _in_parquet(file: InputFile, options: Options) -> list[Grid]:
    def stored() -> pq.ParquetFile:
        with file.opened() as stream:
            return pq.ParquetFile(pa.BufferReader(stream.read()))

    def blocks(wanted: list[str]) -> Iterator[Cells]:
        line, parquet = 2, stored()
        if parquet.metadata.num_rows * len(wanted) > limits.TABLE_CELLS:
            raise file.error(f"it is over the limit of {limits.TABLE_CELLS:,} cells. Split it.")
        positions = [found.columns.index(name) for name in wanted] if found else []
        try:
            for batch in parquet.iter_batches(500_000):
                columns = [_as_numbers_or_text(batch.column(each)) for each in positions]
                yield _in_memory(file, pa.table(columns, names=wanted), line, options)
                line += len(batch)
        except (pa.ArrowException, OSError) as error:
            raise file.error(f"the Parquet file cannot be read ({error}).") from error

    try:
        found = _find_header([stored().schema_arrow.names], options)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise file.error(f"the Parquet file is truncated or damaged ({error}).") from error
    return [Grid(file, [], 1, found.columns, found.header, blocks)] if found else []


def _as_numbers_or_text(column: pa.Array) -> pa.Array:
    column.validate(full=True)
    if pa.types.is_integer(column.type) or pa.types.is_float64(column.type):
        return column.cast(pa.float64(), safe=False)
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.date32())
    text = column.cast(pa.string())
    is_number = pa.types.is_floating(column.type) or pa.types.is_decimal(column.type)
    # By way of text, a single-precision 0.1 stays 0.1.
    return text.cast(pa.float64()) if is_number else text.fill_null("")


def _in_memory(file: InputFile, columns: pa.Table, first_line: int, options: Options) -> Cells:
    lines = first_line + np.arange(len(columns))
    return Cells(file, columns, lines, False, cells.notation_of(options, None), options.labels)

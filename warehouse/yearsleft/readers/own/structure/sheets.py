"""A file of any format as sheets of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa

from yearsleft.readers import cells
from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import Options
from yearsleft.readers.files import frames, limits
from yearsleft.readers.files.inputs import (
    HEAD_CHARACTERS,
    PARQUET_SIGNATURE,
    SAVED_FRAME_SUFFIXES,
    InputFile,
)
from yearsleft.readers.files.saved_frames import saved_frames
from yearsleft.readers.files.workbook_rows import Workbook, is_workbook
from yearsleft.readers.notation import POINT
from yearsleft.readers.own.texts import row_kinds
from yearsleft.readers.own.texts.meanings import is_note
from yearsleft.readers.own.texts.row_kinds import Row

SPACES = " "
DELIMITERS = "\t;|,"  # between equals, the first is taken
# Of a longer text or frame only the top is held as cells, and the body is read in bulk.
WHOLE_CHARACTERS, TOP_CHARACTERS, TOP_ROWS = 1_500_000, 200_000, 10_000
MOST_COLUMNS_IN_BULK = 20
PARQUET_BLOCK_ROWS, PARQUET_BUFFER_BYTES = 500_000, 1 << 18
LEAST_LINES = 20  # to tell the delimiter by, however long they are
PACKED_NAMES = r"\w+(?:,\w+)+\\\w+"  # Eurostat's freq,unit,sex,age,geo\TIME_PERIOD

# From the body's first line, the names of all columns, and those that are wanted.
Bulk = Callable[[int, list[str], list[str]], Iterator[Cells]]


class IrregularError(Exception):
    """Further down, a long sheet is no longer one plain table. It must be read whole."""


@dataclass(frozen=True)
class Sheet:
    file: InputFile
    rows: list[Row]
    lines: Sequence[int]
    delimiter: str | None = None  # of a text
    is_unterminated: bool = False
    bulk: Bulk | None = field(default=None, compare=False)  # if the rows are only its top

    @property
    def presumed_mark(self) -> str | None:
        return POINT if self.delimiter in (",", SPACES) else None


def sheets_of(
    file: InputFile, options: Options, has_a_table: Callable[[Sheet], bool], whole: bool
) -> list[Sheet]:
    if file.is_text:
        lines = _first_lines(file)
        splits = (_split(file, "\n".join(lines), each) for each in _delimiters(lines))
        delimiter = next((sheet.delimiter for sheet in splits if has_a_table(sheet)), None)
        return [_text(file, delimiter, options, whole)] if delimiter else []
    if file.signature == PARQUET_SIGNATURE:
        return [_parquet(file, options, whole)]
    if file.name.lower().endswith(SAVED_FRAME_SUFFIXES):
        saved = saved_frames(file)
        return [
            _frame(replace(file, sheet=name), saved[name], options, whole)
            for name in _chosen(file, list(saved), options)
        ]
    if not is_workbook(file):
        return []
    book = Workbook(file)
    return [
        _of_workbook(replace(file, sheet=name), _unpacked(book.rows(name)), options, whole)
        for name in _chosen(file, book.sheets, options)
    ]


def _chosen(file: InputFile, names: list[Any], options: Options) -> list[Any]:
    if not options.sheet or names == [None]:
        return names
    if options.sheet not in names:
        raise file.error(f"it has no sheet {options.sheet}, only {', '.join(names)}.")
    return [options.sheet]


def _numbered(file: InputFile, rows: list[Row], bulk: Bulk | None = None) -> Sheet:
    return Sheet(file, rows, range(1, len(rows) + 1), bulk=bulk)


def _of_workbook(file: InputFile, rows: list[Row], options: Options, whole: bool) -> Sheet:
    # In a wide sheet, looking at every row costs little beside reading its cells.
    if whole or len(rows) <= TOP_ROWS or len(rows[0]) > MOST_COLUMNS_IN_BULK:
        return _numbered(file, rows)

    def bulk(line: int, names: list[str], wanted: list[str]) -> Iterator[Cells]:
        body = rows[line - 1 :]
        columns = [frames.as_column([row[at] for row in body]) for at in map(names.index, wanted)]
        lines = line + np.arange(len(body))
        notation = cells.notation_of(options, None)
        block = Cells(file, pa.table(columns, names=wanted), lines, False, notation, options.labels)
        yield block.where(np.array([any(row) for row in body]))

    return _numbered(file, rows[:TOP_ROWS], bulk)


def _delimiters(lines: list[str]) -> list[str]:
    """Those that set the most numbers apart come first, and spaces last."""

    def numbers(delimiter: str) -> int:
        rows = (cells.split_line(line, delimiter) for line in lines[:200] if delimiter in line)
        return sum(row_kinds.is_number(cell.strip()) for row in rows for cell in row)

    counts = {delimiter: numbers(delimiter) for delimiter in DELIMITERS}
    return [*sorted(filter(counts.get, counts), key=lambda each: -counts[each]), SPACES]


def _first_lines(file: InputFile) -> list[str]:
    if sum(map(len, file.head)) + len(file.head) <= HEAD_CHARACTERS:
        return file.head
    if len(file.head) > LEAST_LINES:
        return file.head[:-1]  # the last is cut
    return next(file.blocks(0))[1].split("\n")[:LEAST_LINES]


def _text(file: InputFile, delimiter: str, options: Options, whole: bool) -> Sheet:
    blocks = file.blocks(0)
    _, text = next(blocks)
    is_plain = delimiter != SPACES or '"' not in text
    is_plain &= not re.match(PACKED_NAMES, text)
    if whole or len(text) <= WHOLE_CHARACTERS or not is_plain:
        parts, count = [text], 0
        for _, block in blocks:
            parts.append(block)
            count += block.count(delimiter)
            if count > limits.IRREGULAR_CELLS:
                raise file.error(
                    "it is not one plain table with all labels on every row, and is over the "
                    f"limit of {limits.IRREGULAR_CELLS:,} cells for such a text. Split it."
                )
        return _split(file, "".join(parts), delimiter)

    def bulk(line: int, names: list[str], wanted: list[str]) -> Iterator[Cells]:
        headings: list[int] = []

        def is_remark(text: str, at: int) -> bool:
            row = text.split() if delimiter == SPACES else cells.split_line(text, delimiter)
            if is_note(text.strip('" ')):
                return True
            headings.append(at)
            return not row_kinds.has_numbers([cell.strip() for cell in row])

        if delimiter == SPACES:
            found = cells.split_on_spaces(file, line - 1, names, options, is_remark)
        else:
            found = cells.split_on_delimiter(
                file, line - 1, names, delimiter, wanted, options, is_remark=is_remark
            )
        for block in found:
            if headings and headings[0] < block.lines[-1]:
                raise IrregularError
            yield block

    top = text[: text.find("\n", TOP_CHARACTERS) + 1]
    return replace(_split(file, top, delimiter), bulk=bulk)


def _split(file: InputFile, text: str, delimiter: str) -> Sheet:
    is_unterminated = not text[-1:].isspace()
    if delimiter == SPACES:
        text = text.replace("\N{NO-BREAK SPACE}", " ").replace("\t", " ")
        rows = [
            cells.split_line(line.strip(), SPACES) if '"' in line else line.split()
            for line in text.split("\n")
        ]
        return Sheet(
            file, _with_whole_prose(rows), range(1, len(rows) + 1), SPACES, is_unterminated
        )
    rows, lines = [], [1]
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if reader.line_num > lines[-1]:
                _require_closed_quotes(file, row, delimiter, lines[-1])
            rows.append([cell.strip() for cell in row])
            lines.append(reader.line_num + 1)
    except csv.Error as error:
        raise file.error(f"this is not valid CSV ({error}).", lines[-1]) from error
    return Sheet(file, _unpacked(rows), lines[:-1], delimiter, is_unterminated)


def _with_whole_prose(rows: list[Row]) -> list[Row]:
    """Between spaces, a number in a title or a note is no cell."""
    widths = [len(row) for row in rows]
    usual = max(set(widths) - {0}, key=widths.count, default=0)
    start = widths.index(usual) if usual else 0

    def is_prose(position: int, row: Row) -> bool:
        numbers = list(map(row_kinds.is_number, row))
        return 0 < 2 * sum(numbers) < len(row) and (position < start or not numbers[-1])

    return [
        [" ".join(row)] if len(row) != usual and is_prose(position, row) else row
        for position, row in enumerate(rows)
    ]


def _require_closed_quotes(file: InputFile, row: list[str], delimiter: str, line: int) -> None:
    """A cell may have several lines, but none that is a row of numbers."""
    inner = (each.split(delimiter) for cell in row for each in cell.split("\n")[1:])
    if any(len(each) > 1 and row_kinds.is_number(each[-1].strip()) for each in inner):
        raise file.error("a quote opens here and takes in the rows below. Close it.", line)


def _unpacked(rows: list[Row]) -> list[Row]:
    """Several labels in the first cell become a column each."""
    if not (rows and rows[0] and re.fullmatch(PACKED_NAMES, str(rows[0][0]))):
        return rows
    return [[*str(row[0]).split(","), *row[1:]] if row else row for row in rows]


def _parquet(file: InputFile, options: Options, whole: bool) -> Sheet:
    import pyarrow.parquet as pq

    file.require_within_limits()

    def batches(positions: Sequence[int] | None) -> Iterator[list[pa.Array]]:
        with file.opened_for_seeking() as stream:
            try:
                # Without a buffer's size, Arrow would hold a whole row group, however long.
                parquet = pq.ParquetFile(stream, buffer_size=PARQUET_BUFFER_BYTES, pre_buffer=False)
                if positions is None:
                    names.extend(parquet.schema_arrow.names)
                elif whole or parquet.metadata.num_rows <= TOP_ROWS:
                    limits.require_few_cells(file, parquet.metadata.num_rows * len(positions))
                else:
                    limits.require_few_cells_in_bulk(
                        file, parquet.metadata.num_rows * len(positions)
                    )
                size = TOP_ROWS + 1 if positions is None else PARQUET_BLOCK_ROWS
                for batch in parquet.iter_batches(size, use_threads=False):
                    chosen = range(batch.num_columns) if positions is None else positions
                    yield [as_numbers_or_text(batch.column(each)) for each in chosen]
            except (pa.ArrowException, OSError, UnicodeError) as error:
                raise file.error(f"the Parquet file is truncated or damaged ({error}).") from error

    names: list[str] = []
    return _columnar(file, names, batches, options, whole)


def _frame(file: InputFile, frame: Any, options: Options, whole: bool) -> Sheet:
    if frame is None:
        return _numbered(file, [])
    table = frames.as_table(frame)

    def batches(positions: Sequence[int] | None) -> Iterator[list[pa.Array]]:
        chosen = table[: TOP_ROWS + 1] if positions is None else table.select(list(positions))
        yield [column.combine_chunks() for column in chosen.columns]

    return _columnar(file, table.column_names, batches, options, whole)


def _columnar(
    file: InputFile,
    names: list[str],
    batches: Callable[[Sequence[int] | None], Iterator[list[pa.Array]]],
    options: Options,
    whole: bool,
) -> Sheet:
    """`batches` gives the columns at some positions, or for None the top of them all."""

    def as_rows(columns: list[pa.Array]) -> list[Row]:
        listed = zip(*(column.to_pylist() for column in columns), strict=True)
        return [["" if cell is None or cell != cell else cell for cell in row] for row in listed]

    def bulk(line: int, given: list[str], wanted: list[str]) -> Iterator[Cells]:
        start = 2
        for columns in batches([given.index(name) for name in wanted]):
            table, notation = pa.table(columns, names=wanted), cells.notation_of(options, None)
            lines, start = start + np.arange(len(table)), start + len(table)
            yield Cells(file, table, lines, False, notation, options.labels).where(lines >= line)

    top = as_rows(next(batches(None), []))
    if len(top) > TOP_ROWS and not whole:
        return _numbered(file, [names, *top], bulk)
    rows = [row for columns in batches(range(len(names))) for row in as_rows(columns)]
    return _numbered(file, [names, *rows])


def as_numbers_or_text(column: pa.Array) -> pa.Array:
    column.validate(full=True)
    if pa.types.is_integer(column.type) or pa.types.is_float64(column.type):
        return column.cast(pa.float64(), safe=False)
    if pa.types.is_nested(column.type) or pa.types.is_binary(column.type):
        return pa.repeat("", len(column))
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.date32())
    text = column.cast(pa.string())
    is_number = pa.types.is_floating(column.type) or pa.types.is_decimal(column.type)
    # By way of text, a single-precision 0.1 stays 0.1.
    return text.cast(pa.float64()) if is_number else text.fill_null("")

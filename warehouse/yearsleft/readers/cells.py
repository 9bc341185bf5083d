"""Columns of text, converted in bulk. Every refusal names the line."""

from collections.abc import Callable, Iterator, Sequence
from csv import reader as split_csv
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from yearsleft.errors import InputError
from yearsleft.readers.inputs import InputFile

MISSING = pa.array(["", ".", "...", "NA"])
NUMBER = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
CUT_SHORT = "The file is truncated; download it again."


@dataclass(frozen=True)
class Cells:
    """A run of rows from one file. Column names are matched as the header spells them."""

    file: InputFile
    columns: pa.Table
    lines: NDArray[np.int64]
    is_unterminated: bool  # the last row ends the file with no line break, perhaps cut short
    has_decimal_commas: bool = False

    def error(self, row: int, cause: str) -> InputError:
        return self.file.error(cause, int(self.lines[row]))

    def where(self, keep: NDArray[np.bool_]) -> "Cells":
        if keep.all():
            return self
        return replace(self, columns=self.columns.filter(keep), lines=self.lines[keep])

    def numbers(self, name: str) -> NDArray[np.float64]:
        """Rates or counts, with NaN where the provider marks one as missing."""
        text = pc.ascii_trim_whitespace(self.columns[name])
        if self.has_decimal_commas:
            text = pc.replace_substring(text, ",", ".")
        is_missing = pc.is_in(text, MISSING)
        text = pc.if_else(is_missing, None, text)
        try:
            values: NDArray[np.float64] = text.cast(pa.float64()).to_numpy()
            is_number = np.isfinite(values) | is_missing.to_numpy()
        except pa.ArrowInvalid:
            is_number = pc.match_substring_regex(text, NUMBER).fill_null(True).to_numpy()
        self._require(is_number, name, "which is not a number")
        self._require(~(values < 0), name, "but cannot be negative")
        return values

    def labels(
        self, name: str, parse: Callable[[str], int | Sequence[int] | None], expected: str
    ) -> NDArray[np.int32]:
        """A column with few distinct values, each parsed once into one or more integers."""
        texts, codes = self.distinct(name)
        parsed = [parse(text) for text in texts]
        is_known = np.array([value is not None for value in parsed], dtype=bool)
        self._require(is_known[codes], name, f"which is not {expected}")
        return np.array(parsed, dtype=np.int32)[codes].T

    def distinct(self, name: str) -> tuple[list[str], NDArray[np.int32]]:
        """The column's distinct texts, and each row's position among them."""
        encoded = self.columns[name].combine_chunks().dictionary_encode()
        return [text.strip() for text in encoded.dictionary.to_pylist()], encoded.indices.to_numpy()

    def text(self, name: str, row: int) -> str:
        return str(self.columns[name][row].as_py()).strip()

    def _require(self, holds: NDArray[np.bool_], name: str, complaint: str) -> None:
        if not holds.all():
            row = int(holds.argmin())
            raise self.error(row, f"{name} is {self.text(name, row)[:40]!r}, {complaint}.")


def lines_naming(file: InputFile, word: str) -> Iterator[tuple[int, list[str], str]]:
    """The early lines that may be a CSV header with this word: number, names and delimiter."""
    for number, line in enumerate(file.head[:20], start=1):
        if word in line.lower():
            delimiter = max(",;\t|", key=line.count)
            yield (
                number,
                next(split_csv([line], delimiter=delimiter, skipinitialspace=True)),
                delimiter,
            )


def split_on_spaces(file: InputFile, header_line: int, header: list[str]) -> Iterator[Cells]:
    """The rows under a header, in a file whose columns are padded with spaces or tabs."""
    for first_line, block in file.blocks(header_line):
        lines = pc.ascii_trim_whitespace(pc.split_pattern(pa.array([block]), "\n").flatten())
        filled = np.flatnonzero(pc.binary_length(lines).to_numpy())
        fields = pc.ascii_split_whitespace(lines.take(filled))
        counts = fields.value_lengths().to_numpy()
        if (wrong := np.flatnonzero(counts != len(header))).size:
            line = first_line + int(filled[wrong[0]])
            raise file.error(_wrong_width(counts[wrong[0]], len(header)), line)
        if filled.size:
            columns = [pc.list_element(fields, position) for position in range(len(header))]
            table = pa.table(columns, names=header)
            cells = Cells(file, table, first_line + filled, not block[-1].isspace())
            if cells.is_unterminated:
                _require_whole_last_number(cells, header[-1])
            yield cells


def split_on_delimiter(
    file: InputFile, header_line: int, header: list[str], delimiter: str, wanted: list[str]
) -> Iterator[Cells]:
    """The wanted columns of the rows under a header, in a CSV file. Nothing is sniffed."""
    for first_line, block in file.blocks(header_line):
        columns, lines = _parse_csv(file, first_line, block, header, delimiter, wanted)
        is_filled = np.zeros(len(columns), dtype=bool)
        for column in columns.columns:
            is_filled |= pc.binary_length(pc.ascii_trim_whitespace(column)).to_numpy() > 0
            if is_filled.all():
                break
        if is_filled.any():
            yield Cells(file, columns, lines, block[-1] != "\n", delimiter == ";").where(is_filled)


def _parse_csv(
    file: InputFile,
    first_line: int,
    block: str,
    header: list[str],
    delimiter: str,
    wanted: list[str],
) -> tuple[pa.Table, NDArray[np.int64]]:
    misfits: list[csv.InvalidRow] = []

    def on_misfit(row: csv.InvalidRow) -> str:
        misfits.append(row)
        return "error" if row.text.strip(f" \t{delimiter}") else "skip"

    data = block.encode()
    try:
        # Empty lines are kept, and one thread reads, so that rows can be counted as lines.
        columns = csv.read_csv(
            pa.BufferReader(data),
            csv.ReadOptions(column_names=header, use_threads=False, block_size=len(data) + 1),
            csv.ParseOptions(
                delimiter=delimiter, ignore_empty_lines=False, invalid_row_handler=on_misfit
            ),
            csv.ConvertOptions(
                include_columns=wanted, column_types=dict.fromkeys(wanted, pa.string())
            ),
        )
    except pa.ArrowInvalid as error:
        if not misfits:
            raise file.error(f"this is not valid CSV ({error}).", first_line) from error
        row = misfits[-1]
        cause = _wrong_width(row.actual_columns, row.expected_columns)
        raise file.error(cause, first_line + row.number - 1) from error
    skipped = [row.number - 1 for row in misfits]
    return columns, first_line + np.delete(np.arange(len(columns) + len(skipped)), skipped)


def _wrong_width(found: int, expected: int) -> str:
    return f"found {found} columns where the header has {expected}. It is truncated or malformed."


def _require_whole_last_number(cells: Cells, column: str) -> None:
    """With no final line break, fewer decimals than in all the rows above mean a cut."""
    rows = range(max(len(cells.lines) - 20, 0), len(cells.lines))
    *above, last = (len(cells.text(column, row).partition(".")[2]) for row in rows)
    if len(set(above)) == 1 and last < above[0]:
        raise cells.error(-1, f"the line stops inside its last number. {CUT_SHORT}")

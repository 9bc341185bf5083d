"""Columns of text, converted in bulk. Every refusal names the line."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from csv import Error as CsvError
from csv import reader as split_csv
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from yearsleft.errors import InputError
from yearsleft.folding import squeezed
from yearsleft.readers import notation
from yearsleft.readers.contract import DECIMAL_MARKS, Options
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import looks_like_a_date
from yearsleft.readers.notation import POINT, Notation
from yearsleft.readers.vocabulary import vocabulary

DELIMITERS = ",;\t|"
TITLE_LINES = 40
REMARK = re.compile(r"[\s\"]*(#|```|\*|©|\x1a|(data )?sources?\b|(foot)?notes?\b)", re.IGNORECASE)
NO_OPTIONS = Options()
CUT_SHORT = "The file is truncated; download it again."

IsRemark = Callable[[str, int], bool]  # of a line that does not fit the header, and its number


@dataclass(frozen=True)
class Cells:
    """A run of rows from one file. Column names are matched as the header spells them."""

    file: InputFile
    columns: pa.Table
    lines: NDArray[np.int64]
    is_unterminated: bool  # the last row ends the file with no line break, perhaps cut short
    notation: Notation
    relabelled: Mapping[str, str]

    def error(self, row: int, cause: str) -> InputError:
        return self.file.error(cause, int(self.lines[row]))

    def where(self, keep: NDArray[np.bool_]) -> "Cells":
        if keep.all():
            return self
        return replace(self, columns=self.columns.filter(keep), lines=self.lines[keep])

    def numbers(self, name: str, may_be_negative: bool = False) -> NDArray[np.float64]:
        """Rates or counts, with NaN where the file marks one as missing."""
        column = self.columns[name]
        is_text = pa.types.is_string(column.type)
        values = self._parsed(name) if is_text else column.to_numpy()
        self._require(~np.isinf(values), name, "which is not a number")
        if not may_be_negative:
            self._require(~(values < 0), name, "but cannot be negative")
        return values

    def _parsed(self, name: str) -> NDArray[np.float64]:
        text = pc.ascii_trim_whitespace(self.columns[name])
        for label, meaning in self._meanings(name).items():
            # A label such as 0=male is not about the values.
            if not re.match(notation.NUMBER[POINT], label) or meaning in vocabulary().missing:
                text = pc.if_else(pc.equal(text, label), meaning, text)
        text = _without_missing(text)
        has_marks = self.notation.mark == POINT or notation.has_marks(text)
        if has_marks and not self.notation.mark:
            self.notation.learn(self.columns.columns)
        mark = self.notation.mark
        if mark == POINT or not has_marks:
            with suppress(pa.ArrowInvalid):
                return _as_floats(text)
        text = _without_missing(notation.tidied(text))
        self._require(
            _matches(text, notation.NUMBER[mark or POINT], True),
            name,
            "which is not a number. Correct it, or give its meaning with --label '{}=0' if it is "
            "zero, or --label '{}=NA' if it is unknown",
        )
        if not mark:
            self._require(
                ~_matches(text, notation.AMBIGUOUS, False),
                name,
                "which may have decimals or thousands. Pass --decimal point or --decimal comma",
            )
        return _as_floats(notation.plain(text, mark or POINT))

    def labels(
        self, name: str, parse: Callable[[str], int | Sequence[int] | None], expected: str
    ) -> NDArray[np.int32]:
        """A column with few distinct values, each parsed once into one or more integers."""
        texts, codes = self.distinct(name)
        parsed = [parse(text) for text in texts]
        is_known = np.array([value is not None for value in parsed], dtype=bool)
        if not is_known.all():
            text = texts[codes[is_known[codes].argmin()]]
            self._require(is_known[codes], name, f"which is not {expected}{_cure(text, expected)}")
        return np.array(parsed, dtype=np.int32)[codes].T

    def distinct(self, name: str) -> tuple[list[str], NDArray[np.int32]]:
        """The column's distinct texts, and each row's position among them."""
        encoded = self.columns[name].combine_chunks().dictionary_encode(null_encoding="encode")
        texts = [as_label(value) for value in encoded.dictionary.to_pylist()]
        meanings = self._meanings(name)
        return [meanings.get(text, text) for text in texts], encoded.indices.to_numpy()

    def _meanings(self, name: str) -> dict[str, str]:
        """What --label says of this column. COLUMN:TEXT is about one column alone."""
        prefix = f"{name}:".casefold()
        own = {
            label[len(prefix) :].strip(): meaning
            for label, meaning in self.relabelled.items()
            if label.casefold().startswith(prefix)
        }
        return {**self.relabelled, **own}

    def text(self, name: str, row: int) -> str:
        return as_label(self.columns[name][row].as_py())

    def _require(self, holds: NDArray[np.bool_], name: str, complaint: str) -> None:
        if not holds.all():
            row = int(holds.argmin())
            text = self.text(name, row)[:40]
            raise self.error(row, f"{name} is {text!r}, {complaint.replace('{}', text)}.")


def as_label(value: object) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.15g}"
    text = str(value or "")
    if text.isascii() and text.isalnum():
        return text
    return " ".join(unicodedata.normalize("NFC", text).replace("\0", "").split())


def _cure(label: str, expected: str) -> str:
    if expected == "an age" and looks_like_a_date(label):
        return (
            f" but a date, as a spreadsheet makes of 1-4 or 10-14. Restore the labels as text, or "
            f"say what each was, as in --label '{label}=1-4'"
        )
    return f". Correct it, or give its meaning with --label '{label[:40]}=...'" if label else ""


def _without_missing(text: pa.ChunkedArray) -> pa.ChunkedArray:
    return pc.if_else(pc.is_in(text, pa.array(vocabulary().missing)), None, text)


def _as_floats(text: pa.ChunkedArray) -> NDArray[np.float64]:
    values: NDArray[np.float64] = text.cast(pa.float64()).to_numpy()
    return values


def _matches(text: pa.ChunkedArray, pattern: str, if_missing: bool) -> NDArray[np.bool_]:
    found: NDArray[np.bool_] = (
        pc.match_substring_regex(text, pattern).fill_null(if_missing).to_numpy()
    )
    return found


def notation_of(options: Options, presumed: str | None) -> Notation:
    return Notation(DECIMAL_MARKS.get(options.decimal or ""), presumed)


def split_line(line: str, delimiter: str) -> list[str]:
    try:
        return next(split_csv([line], delimiter=delimiter, skipinitialspace=True), [])
    except CsvError:
        return []


def lines_naming(file: InputFile, word: str) -> Iterator[tuple[int, list[str], str]]:
    """The early lines that may be a CSV header with this word: number, names and delimiter."""
    for number, line in enumerate(file.head[:TITLE_LINES], start=1):
        if word in squeezed(line):
            delimiter = max(DELIMITERS, key=line.count)
            yield number, split_line(line, delimiter), delimiter


def _starts_as_a_remark(text: str, _line: int) -> bool:
    return bool(REMARK.match(text))


def split_on_spaces(
    file: InputFile,
    header_line: int,
    header: list[str],
    options: Options = NO_OPTIONS,
    is_remark: IsRemark = _starts_as_a_remark,
) -> Iterator[Cells]:
    """The rows under a header, in a file whose columns are padded with spaces or tabs."""
    numbers = notation_of(options, POINT)
    for first_line, block in file.blocks(header_line):
        if not block.isascii():
            block = block.replace("\N{NO-BREAK SPACE}", " ")
        lines = pc.ascii_trim_whitespace(pc.split_pattern(pa.array([block]), "\n").flatten())
        filled = np.flatnonzero(pc.binary_length(lines).to_numpy())
        fields = pc.ascii_split_whitespace(lines.take(filled))
        counts = fields.value_lengths().to_numpy()
        if (is_wrong := counts != len(header)).any():
            for wrong in np.flatnonzero(is_wrong):
                line = first_line + int(filled[wrong])
                if not is_remark(lines[filled[wrong]].as_py(), line):
                    raise file.error(wrong_width(counts[wrong], len(header)), line)
            fields, filled = fields.filter(~is_wrong), filled[~is_wrong]
        if filled.size:
            words, firsts = fields.flatten(), np.arange(len(fields)) * len(header)
            columns = [words.take(firsts + position) for position in range(len(header))]
            table = pa.table(columns, names=header)
            cells = Cells(
                file, table, first_line + filled, not block[-1].isspace(), numbers, options.labels
            )
            if cells.is_unterminated:
                require_whole_last_number(cells, header[-1])
            yield cells


def split_on_delimiter(
    file: InputFile,
    header_line: int,
    header: list[str],
    delimiter: str,
    wanted: list[str],
    options: Options = NO_OPTIONS,
    presumed_mark: str | None = None,
    is_remark: IsRemark = _starts_as_a_remark,
) -> Iterator[Cells]:
    """The wanted columns of the rows under a header, in a CSV file. Nothing is sniffed."""
    numbers = notation_of(options, presumed_mark or (POINT if delimiter == "," else None))
    # Arrow takes a quote for text unless it opens the cell.
    padding = re.compile(rf'(^|{re.escape(delimiter)}) +"', re.MULTILINE)
    is_padded = f"{delimiter} " in file.head[header_line - 1]
    for first_line, block in file.blocks(header_line):
        if is_padded:
            block = padding.sub(r'\1"', block)
        columns, lines = _parse_csv(file, first_line, block, header, delimiter, wanted, is_remark)
        is_filled = np.zeros(len(columns), dtype=bool)
        for column in columns.columns:
            is_filled |= pc.binary_length(pc.ascii_trim_whitespace(column)).to_numpy() > 0
            if is_filled.all():
                break
        if is_filled.any():
            yield Cells(file, columns, lines, block[-1] != "\n", numbers, options.labels).where(
                is_filled
            )


def _parse_csv(
    file: InputFile,
    first_line: int,
    block: str,
    header: list[str],
    delimiter: str,
    wanted: list[str],
    is_remark: IsRemark,
) -> tuple[pa.Table, NDArray[np.int64]]:
    misfits: list[csv.InvalidRow] = []

    def on_misfit(row: csv.InvalidRow) -> str:
        misfits.append(row)
        is_empty = not row.text.strip(f' \t"{delimiter}')
        return "skip" if is_empty or is_remark(row.text, first_line + row.number - 1) else "error"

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
                include_columns=wanted,
                column_types=dict.fromkeys(wanted, pa.string()),
                check_utf8=False,  # it has just been encoded
            ),
        )
    except pa.ArrowInvalid as error:
        if not misfits or "columns" not in str(error):
            raise file.error(f"this is not valid CSV ({error}).", first_line) from error
        row = misfits[-1]
        cause = wrong_width(row.actual_columns, row.expected_columns)
        raise file.error(cause, first_line + row.number - 1) from error
    skipped = [row.number - 1 for row in misfits]
    return columns, first_line + np.delete(np.arange(len(columns) + len(skipped)), skipped)


def wrong_width(found: int, expected: int) -> str:
    return f"found {found} columns where the header has {expected}. It is truncated or malformed."


def require_whole_last_number(cells: Cells, column: str) -> None:
    """With no final line break, fewer decimals than in all the rows above mean a cut."""
    rows = range(max(len(cells.lines) - 20, 0), len(cells.lines))
    *above, last = (len(cells.text(column, row).partition(".")[2]) for row in rows)
    if len(set(above)) == 1 and last < above[0]:
        raise cells.error(-1, f"the line stops inside its last number. {CUT_SHORT}")

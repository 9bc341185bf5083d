"""A table's body as columns, and what each seems to hold."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, zip_longest

import numpy as np
import pyarrow as pa

from yearsleft.readers import cells, labels
from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import Options
from yearsleft.readers.files import frames
from yearsleft.readers.own.structure.finding import Table
from yearsleft.readers.own.structure.sheets import SPACES
from yearsleft.readers.own.texts import row_kinds
from yearsleft.readers.own.texts.meanings import meaning_of
from yearsleft.readers.own.texts.row_kinds import GAP, is_number
from yearsleft.readers.own.texts.sexes import sex_of, sexes_among
from yearsleft.readers.vocabulary import vocabulary

LABELS_JUDGED = 300
LEAST_SHARE_OF_REPEATS = 0.3


@dataclass(frozen=True)
class Column:
    values: pa.Array
    relabelled: Callable[[str], str] = str

    @cached_property
    def distinct(self) -> pa.Array:
        return self.values.unique()

    @cached_property
    def labels(self) -> list[str]:
        """Its first different texts, in the order in which they come."""
        texts = map(cells.as_label, self.distinct[:LABELS_JUDGED].to_pylist())
        return list(dict.fromkeys(filter(None, map(self.relabelled, texts))))

    @property
    def is_filled(self) -> bool:
        return self.holds != "nothing"

    @cached_property
    def holds(self) -> str:
        """One of nothing, gaps, age, year, sex, numbers and text."""
        first = [cells.as_label(each) for each in self.distinct[:5].to_pylist()]
        if sum(map(row_kinds.is_no_label, first)) > 2:
            return "numbers"
        missing = vocabulary().missing
        texts = [text for text in self.labels if text not in missing and not GAP.fullmatch(text)]
        if not texts:
            return "gaps" if self.labels else "nothing"
        words = [text for text in texts if not is_number(text)]
        if not words and not all(text.replace(".5", "").isdigit() for text in texts[:20]):
            return "numbers"
        if self._are_ages(texts):
            return "age"
        if sum(map(_is_a_time, texts)) >= 0.9 * len(texts):
            return "year"
        if 2 * len(words) <= len(texts):
            return "numbers"
        return "sex" if len(texts) < 10 and _are_sexes(texts) else "text"

    def _are_ages(self, texts: list[str]) -> bool:
        ages = list(filter(None, map(age_of, texts)))
        if len(ages) < 0.6 * len(texts):
            return False
        if sum(bool(age_of(text)) for text in texts if not is_number(text)) > 2:
            return True
        return row_kinds.are_ages(texts) and max(ages)[0] >= 39

    @property
    def is_row_number(self) -> bool:
        return self.labels[:3] == ["1", "2", "3"] and "0" not in self.labels


def age_of(label: str) -> labels.Age | None:
    """A code may come before the label, as in `Y10:10 years`."""
    return labels.any_age(label) or labels.any_age(label.partition(":")[2].strip())


def time_of(label: str) -> labels.Time | None:
    """Reads `1 January 2020` and `Year 2020` too."""
    if time := labels.time(labels.unmarked(label)):
        return time
    meaning = meaning_of(label)
    is_plain = meaning.kinds == {"time"} and not meaning.rest
    return meaning.time._replace(day=meaning.day) if is_plain and meaning.time else None


def _is_a_time(label: str) -> bool:
    if is_number(label):
        return row_kinds.is_year(label)
    time = time_of(label) if re.search(r"\d{4}", label) else None
    return bool(time and 1600 <= time.first < 2500)


def _are_sexes(texts: list[str]) -> bool:
    """One letter alone may be a flag, and a total is of anything."""
    sexes = {text: sex_of(text) for text in texts if not is_number(text)} | sexes_among(texts)
    named = {sex for text, sex in sexes.items() if sex and not meaning_of(text).is_total}
    is_sure = {"female", "male"} <= named or (named and all(len(text) > 1 for text in texts))
    return bool(is_sure) and sum(not sex for sex in sexes.values()) <= (len(named) > 1)


def columns_of(table: Table) -> list[Column]:
    rows = [table.sheet.rows[position] for position in table.body]
    return [Column(frames.as_column(column)) for column in zip_longest(*rows, fillvalue="")]


def usual_width(table: Table) -> int:
    return Counter(len(table.sheet.rows[row]) for row in table.body).most_common(1)[0][0]


def require_whole_rows(table: Table, width: int, used: int) -> None:
    """In a text, a row with too few or too many cells has lost its place under the header."""
    sheet = table.sheet
    if not sheet.delimiter:
        return
    for position in table.body:
        row = sheet.rows[position]
        if len(row) != width and (len(row) < used or any(row[width:]) or sheet.delimiter == SPACES):
            raise sheet.file.error(cells.wrong_width(len(row), width), sheet.lines[position])


def as_cells(table: Table, columns: list[Column], names: list[str], options: Options) -> Cells:
    sheet, body = table.sheet, table.body
    return Cells(
        sheet.file,
        pa.table([column.values for column in columns], names=names),
        np.array([sheet.lines[position] for position in body], dtype=np.int64),
        sheet.is_unterminated and body[-1] == len(sheet.rows) - 1,
        cells.notation_of(options, sheet.presumed_mark),
        options.labels,
    )


def carried_down(table: Table, columns: list[Column], wanted: list[int]) -> list[Column] | None:
    """A label that is written once stands for the rows below it. None if there is no such label."""
    rows, body = table.sheet.rows, table.body
    found, outer = list(columns), set[int]()
    for at in wanted:
        if not {None, ""} & set(columns[at].distinct[:LABELS_JUDGED].to_pylist()):
            continue
        given = [rows[position][at] if at < len(rows[position]) else "" for position in body]
        written = [cell for cell in given if cell != ""]
        is_repeated = any(a == b != "" for a, b in pairwise(given))
        if is_repeated or not 0 < len(written) <= (1 - LEAST_SHARE_OF_REPEATS) * len(given):
            continue
        label, carried, starts = "", {}, set()
        # A row whose numbers are all blank is not in the body, but may bring the next label.
        for position in range(body[0], body[-1] + 1):
            cell = rows[position][at] if at < len(rows[position]) else ""
            if cell != "" or position in outer:
                label = cell
                starts.add(position)
            carried[position] = label
        outer |= starts
        found[at] = replace(columns[at], values=frames.as_column([carried[n] for n in body]))
    return found if outer else None

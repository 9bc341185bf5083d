"""Where a table's labels and numbers are, and what is known of them before its rows are read."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.cells import Cells
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.own.structure.choosing import Series
from yearsleft.readers.own.structure.roles import Named
from yearsleft.readers.own.structure.sheets import Bulk
from yearsleft.readers.own.texts.meanings import NOTHING, Meaning


@dataclass(frozen=True)
class Problem:
    """Something that the user must settle, and the options that would."""

    cause: str
    flags: str = ""


@dataclass
class Layout:
    file: InputFile
    line: int
    sample: Cells  # the whole body, or the top of a long one
    bulk: Bulk | None
    keys: dict[str, str]  # the columns of labels, by role
    described: list[str]  # the columns whose labels say what a row's numbers are
    is_by_row: bool  # whether those labels name measures
    others: list[Named]  # the columns that are not understood
    series: list[Series]
    section_lines: NDArray[np.int64]
    contexts: list[Meaning]  # of each section
    day: str | None  # that the header gives a population
    asked_day: str | None  # that the user does
    has_uns_header: bool
    un_revision: int | None
    is_by_birth: bool
    unused_columns: list[str]
    problems: list[Problem]
    unread_labels: list[Named]
    fallback: Meaning = NOTHING  # from the options and the file's name
    only: dict[str, set[str]] = field(default_factory=dict)  # the labels to keep, by column
    notes: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    @property
    def wanted(self) -> list[str]:
        names = [*self.keys.values(), *self.described, *self.only, *(s.name for s in self.series)]
        return list(dict.fromkeys(names))

    @cached_property
    def split_by_sex(self) -> set[str | None]:
        """The quantities that have a column for women and one for men."""
        women, men = (
            {each.meaning.quantity for each in self.series if each.meaning.sex == sex}
            for sex in ("female", "male")
        )
        return women & men

    @cached_property
    def has_several_days(self) -> bool:
        return len({each.meaning.day for each in self.series} - {None}) > 1

    def sections_of(self, cells: Cells) -> NDArray[np.intp]:
        return np.searchsorted(self.section_lines, cells.lines, "right") - 1

    def blocks(self, is_sample: bool = False) -> Iterator[Cells]:
        sample = self.sample
        if self.bulk and not is_sample:
            yield from self.bulk(int(sample.lines[0]), sample.columns.column_names, self.wanted)
        else:
            yield replace(sample, columns=sample.columns.select(self.wanted))

"""Finding the tables on a sheet: each a heading, and a body that may have sections."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from yearsleft.readers import labels
from yearsleft.readers.own import row_kinds
from yearsleft.readers.own.headings import role_named
from yearsleft.readers.own.meanings import is_note, meaning_of
from yearsleft.readers.own.row_kinds import Row, filled, is_number
from yearsleft.readers.own.sheets import SPACES, Sheet

MOST_TITLES_WITH_A_NUMBER = 3


@dataclass
class Run:
    """Rows of numbers, and the rows of text just above them, by their positions on the sheet."""

    above: list[int] = field(default_factory=list)
    body: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    runs: list[Run]  # the first has the header above it, and the others their sections' labels

    @cached_property
    def body(self) -> list[int]:
        return [row for run in self.runs for row in run.body]


def tables_on(sheet: Sheet) -> list[Table]:
    tables: list[Table] = []
    for run in _runs(sheet.rows):
        if tables and not _has_a_header(sheet, run, tables[-1]):
            tables[-1].runs.append(run)
        else:
            tables.append(Table(sheet, [run]))
    return tables


def _runs(rows: list[Row]) -> Iterator[Run]:
    in_body = _in_body(rows)
    run = Run()
    for position, row in enumerate(rows):
        if in_body[position]:
            run.body.append(position)
        elif filled(row):
            if run.body:
                yield run
                run = Run()
            run.above.append(position)
    if run.body:
        yield run


def _in_body(rows: list[Row]) -> list[bool]:
    found = list(map(row_kinds.has_numbers, rows))
    _leave_out_titles(rows, found)
    _take_in_counts_like_years(rows, found)
    for order, step in ((range(1, len(rows)), -1), (range(len(rows) - 2, -1, -1), 1)):
        for position in order:
            if not found[position] and found[position + step]:
                found[position] = row_kinds.continues(rows[position], rows[position + step])
    for position in _totals_that_head_a_section(rows, found):
        rows[position] = [cell if not is_number(cell) else "" for cell in rows[position]]
        found[position] = False
    return found


def _take_in_counts_like_years(rows: list[Row], found: list[bool]) -> None:
    """Numbers that might be years are counts, if their row has a label that the body uses."""
    doubtful = {n: row_kinds.last_label(row) for n, row in enumerate(rows) if not found[n]}
    doubtful = {n: label for n, label in doubtful.items() if label and not role_named(label[1])}
    for at in {label[0] for label in doubtful.values() if label}:
        used = {row[at] for row, is_in in zip(rows, found, strict=True) if is_in and at < len(row)}
        texts = set(map(row_kinds.text_of, used))
        texts.discard("")
        has_years = all(map(row_kinds.is_year, texts)) and 0 < 3 * len(texts) <= sum(found)
        for position, label in doubtful.items():
            if not label or label[0] != at:
                continue
            if (
                row_kinds.is_year(label[1])
                if has_years
                else label[1] in texts and not is_number(label[1])
            ):
                after = [text for _, text in filled(rows[position][at + 1 :])]
                found[position] = not row_kinds.are_ages(after)


def _leave_out_titles(rows: list[Row], found: list[bool]) -> None:
    """A title may have a number in a cell of its own, as in `Radix | 100000`."""
    numbered = []
    for position, row in enumerate(rows[:50]):
        cells = [text for _, text in filled(row)]
        if found[position]:
            if len(cells) > 2 or labels.any_age(cells[0]) or row_kinds.is_total(cells[0]):
                return
            numbered.append(position)
        elif len(cells) > 1 and 0 < len(numbered) <= MOST_TITLES_WITH_A_NUMBER:
            for each in numbered:
                rows[each], found[each] = [" ".join(text for _, text in filled(rows[each]))], False
            return


def _totals_that_head_a_section(rows: list[Row], found: list[bool]) -> list[int]:
    """In a column of ages, `Males` or a place's name may start the next ages, with their sum."""
    heads: list[int] = []
    totals: list[int] = []
    firsts = [row[0] if is_in else "" for row, is_in in zip(rows, found, strict=True)]
    ages = {cell: labels.any_age(row_kinds.text_of(cell)) for cell in set(firsts)}
    births = {cell for cell, age in ages.items() if age and not age[0]}
    for position, (label, below) in enumerate(pairwise(firsts) if births else ()):
        if below not in births or not isinstance(label, str) or not label or ages[label]:
            continue
        meaning = meaning_of(label)
        if meaning.sex or not (meaning.is_total or "age.summary" in meaning.terms):
            heads += [position] * (not any(map(str.isdigit, label)))
        elif meaning.is_total and not totals and not heads:
            totals.append(position)
    if len(heads) + len(totals) < 2 and not any(meaning_of(rows[n][0]).sex for n in heads):
        return []
    return totals + heads


def _has_a_header(sheet: Sheet, run: Run, before: Table) -> bool:
    """Whether the text above a run names its columns anew."""
    first = sheet.rows[run.body[0]]
    numeric = {at for at, text in filled(first)[1:] if is_number(text)}
    earlier = [sheet.rows[position] for position in before.runs[0].above]
    for row in (sheet.rows[position] for position in run.above):
        cells = dict(filled(row))
        if len(set(cells.values())) < 2 or is_note(cells[min(cells)]):
            continue
        if sheet.delimiter == SPACES and len(row) != len(first):
            continue
        over = [meaning_of(cells[at]) for at in numeric & cells.keys()]
        says_something = any(each.kinds or each.terms for each in over)
        if row in earlier or (says_something and 2 * len(over) >= len(numeric)):
            return True
    return False

"""Finding the tables on a sheet: each a heading, and a body that may have sections."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

from yearsleft.readers import labels
from yearsleft.readers.own.structure.headings import role_named
from yearsleft.readers.own.structure.sheets import SPACES, Sheet
from yearsleft.readers.own.texts import row_kinds
from yearsleft.readers.own.texts.meanings import is_note, meaning_of
from yearsleft.readers.own.texts.row_kinds import Row, filled, is_number, is_year

MOST_LINES_WITH_A_NUMBER = 3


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
    _take_in_counts_like_years(rows, found)
    _leave_out_prose(rows, found)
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
    doubtful: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for position, row in enumerate(rows):
        label = None if found[position] else row_kinds.last_label(row)
        if label and not role_named(label[1]):
            doubtful[label[0]].append((position, label[1]))
    for at, labelled in doubtful.items():
        used = {row[at] for row, is_in in zip(rows, found, strict=True) if is_in and at < len(row)}
        texts = set(map(row_kinds.text_of, used)) - {""}
        has_years = all(map(is_year, texts)) and 0 < 3 * len(texts) <= sum(found)
        for position, text in labelled:
            if is_year(text) if has_years else text in texts and not is_number(text):
                after = [text for _, text in filled(rows[position][at + 1 :])]
                found[position] = not row_kinds.are_ages(after)


def _leave_out_prose(rows: list[Row], found: list[bool]) -> None:
    """A title or a note may have a number in a cell of its own, as in `Radix | 100000`."""
    runs = [list(run) for is_in, run in groupby(range(len(rows)), found.__getitem__) if is_in]
    longest = max(runs, key=len, default=[])
    usual = len(filled(rows[longest[len(longest) // 2]])) if longest else 0

    def is_a_pair(position: int) -> bool:
        texts = [text for _, text in filled(rows[position])]
        is_a_label = labels.any_age(texts[0]) or row_kinds.is_total(texts[0])
        is_a_label = is_a_label or rows[position][0] == "" or is_number(texts[0])
        return len(texts) == 2 and not is_a_label and not meaning_of(texts[0]).sex

    is_long = len(longest) > 2 * MOST_LINES_WITH_A_NUMBER
    short = [run for run in runs if is_long and len(run) <= MOST_LINES_WITH_A_NUMBER]
    prose = [n for run in short if usual > 2 or run is runs[0] for n in run if is_a_pair(n)]
    notes = {cell for cell in {rows[n][0] for run in runs for n in run} if is_note(str(cell))}
    for position in (n for run in runs for n in run if rows[n][0] in notes) if notes else ():
        prose += [position] * (len(rows[position]) != len(rows[longest[len(longest) // 2]]))
    for position in prose:
        rows[position] = [" ".join(text for _, text in filled(rows[position]))]
        found[position] = False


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

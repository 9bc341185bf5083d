"""Giving a table's columns their names, and its rows the titles and sections above them."""

import re
from dataclasses import dataclass, replace
from functools import partial

from yearsleft.readers import cells, labels
from yearsleft.readers.contract import Options
from yearsleft.readers.files import frames
from yearsleft.readers.own.structure import body, contexts
from yearsleft.readers.own.structure.body import Column
from yearsleft.readers.own.structure.contexts import Lines
from yearsleft.readers.own.structure.finding import Table, tables_on
from yearsleft.readers.own.structure.headings import (
    Heading,
    Texts,
    as_line,
    role_named,
    split_heading,
)
from yearsleft.readers.own.structure.roles import Named
from yearsleft.readers.own.structure.sheets import SPACES, Sheet
from yearsleft.readers.own.texts import row_kinds
from yearsleft.readers.own.texts.meanings import meaning_of
from yearsleft.readers.own.texts.row_kinds import Row

UNNAMED = re.compile(r"^Unnamed: \d+$")


@dataclass(frozen=True)
class Labelled:
    table: Table
    columns: list[Named]
    header: list[Texts]
    line: int  # of the header, for messages
    stacks: list[Lines]  # for each run of the body
    misfit: str | None  # why a text's header cannot be that of its rows

    @property
    def has_ages_across(self) -> bool:
        for row in self.header:
            texts = list(row.values())
            within = {age for text in texts if (age := meaning_of(text).age)}
            stated = {age for age in within if age[1] != labels.UNSTATED}
            if row_kinds.are_ages(texts) or len(stated) > 2 or len(within) > 15:
                return True
        return False


def relabelled(options: Options, text: str) -> str:
    """A label such as 1=male is about a column of codes, not about a header's ages or a sheet."""
    meaning = options.labels.get(text, text)
    is_code = text.isdigit() and len(text) < 4 and not labels.any_age(meaning)
    return text if is_code else meaning


def labelled_tables(sheet: Sheet, options: Options) -> list[Labelled]:
    found: list[Labelled] = []
    for table in tables_on(sheet):
        found.append(_labelled(table, found[-1].stacks[-1] if found else (), options))
    return found


def _labelled(table: Table, before: Lines, options: Options) -> Labelled:
    sheet, first = table.sheet, table.runs[0]
    columns, width = body.columns_of(table), body.usual_width(table)
    columns = [replace(each, relabelled=partial(relabelled, options)) for each in columns]
    rows = _aligned([sheet.rows[position] for position in first.above], sheet, columns, width)
    heading = split_heading(rows, _seem_values(columns))
    texts = [[row[at] for row in heading.header if at in row] for at in range(len(columns))]
    names = frames.distinct_names([_name(each) for each in texts])
    start = _seem_values(columns)[0]
    named = [Named(at, names[at], texts[at], each, at < start) for at, each in enumerate(columns)]

    titles = contexts.without_notes(heading.titles, before)
    stacks = [contexts.restacked(before, titles) if before else tuple(titles)]
    for run in table.runs[1:]:
        lines = [as_line(sheet.rows[position]) for position in run.above]
        added = contexts.without_notes(lines, stacks[-1] or ("",))
        stacks.append(contexts.restacked(stacks[-1], added))
    position = first.body[0] if heading.position is None else first.above[heading.position]
    misfit = _misfit(rows, heading, columns, width) if sheet.delimiter else None
    return Labelled(table, named, heading.header, sheet.lines[position], stacks, misfit)


def _name(texts: list[str]) -> str:
    """Of several cells, the lowest that says what the column is."""
    for tells in (
        lambda text: meaning_of(text).symbol,
        lambda text: meaning_of(text).quantity and text != texts[0],
        lambda text: role_named(text) or meaning_of(text).is_bare,
    ):
        if telling := list(filter(tells, texts)):
            return telling[-1]
    return texts[-1] if texts else ""


def _seem_values(columns: list[Column]) -> list[int]:
    kinds = ["numbers", "gaps"]
    # A table has no more than two columns of years. More are counts near 2,000.
    kinds += ["year"] * (sum(each.holds == "year" for each in columns) > 2)
    numeric = [at for at, each in enumerate(columns) if each.holds in kinds]
    ages = [at for at, each in enumerate(columns) if each.holds == "age"]
    after = [at for at in numeric if ages and at > ages[0] and not columns[at].is_row_number]
    return after or numeric or [len(columns) - 1]


def _aligned(rows: list[Row], sheet: Sheet, columns: list[Column], width: int) -> list[Row]:
    """The rows above a body, with each cell over the column that it is about."""
    rows = [list(map(_as_written, row)) for row in rows]
    if not sheet.delimiter or not rows:
        return rows
    # R writes no name above the names of the rows.
    is_matrix = all(meaning_of(cell).kinds & {"time", "sex"} for cell in rows[-1])
    if len(rows[-1]) == width - 1 and (columns[0].is_row_number or is_matrix):
        rows[-1] = ["", *rows[-1]]
    if sheet.delimiter != SPACES:
        return rows
    header = max((n for n, row in enumerate(rows) if len(row) == width), default=None)
    return [row if n == header else [" ".join(row)] for n, row in enumerate(rows)]


def _as_written(cell: object) -> object:
    """Without what pandas, or we, put in the place of an empty or repeated name."""
    return UNNAMED.sub("", frames.without_position(cell)) if isinstance(cell, str) else cell


def _misfit(rows: list[Row], heading: Heading, columns: list[Column], width: int) -> str | None:
    if heading.position is None:
        return None
    given = len(rows[heading.position])
    is_wider = any(each.labels for each in columns[given:width]) and len(heading.header) == 1
    is_narrower = any(at >= len(columns) for at in heading.header[-1]) if heading.header else False
    return cells.wrong_width(width, given) if is_wider or is_narrower else None

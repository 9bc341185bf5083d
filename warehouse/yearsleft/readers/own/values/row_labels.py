"""Each row's labels, from its own cells, its section and the titles."""

import shlex
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import SEXES
from yearsleft.readers.labels import Time
from yearsleft.readers.own.structure.choosing import READ, Series, choose
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.texts.meanings import Meaning, meaning_of, stacked
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.data_rows import data_rows
from yearsleft.readers.own.values.label_columns import UNSAID, Collected, of_columns
from yearsleft.readers.parts import Columns
from yearsleft.readers.schedules import require_possible_periods

# Meanings, and each row's position among them.
Source = tuple[list[Meaning], NDArray[Any]]


def labelled_rows(block: Cells, layout: Layout, collected: Collected) -> tuple[Cells, Columns]:
    """The rows that hold a table's numbers, and their labels. UNSAID is left for others to fill."""
    cells = data_rows(block, layout)
    sources = []
    if layout.described:
        cells, described = _described(cells, layout)
        sources.append(described)
    sources.append((layout.contexts, layout.sections_of(cells)))
    rows = of_columns(cells, layout, collected) if len(cells.lines) else {}
    for name, code in (
        ("sex", lambda m: m.sex and SEXES.index(m.sex)),
        ("time", lambda m: m.time and time_key(m.time, cells)),
        ("place", lambda m: m.place and collected.place(m.place)),
        ("age", lambda m: m.age and m.age[0]),
        ("span", lambda m: m.age and m.age[1]),
        ("quantity", lambda m: m.quantity and _quantity_code(m.quantity)),
        ("day", lambda m: m.day and keys.DAYS.index(m.day)),
        ("per", lambda m: m.per),
        ("unit", lambda m: m.unit),
        ("is_total", lambda m: m.is_total or None),
    ):
        if name not in rows:
            rows[name] = _said(sources, code, len(cells.lines))
    return cells, rows


def time_key(time: Time, cells: Cells) -> int:
    span = np.array([time.first]), np.array([time.last])
    require_possible_periods(cells.file, *span, cells.lines[:1])
    return keys.of_time(time)


def _quantity_code(quantity: str) -> int | None:
    """A title about something else says nothing; the user may know better."""
    return READ.index(quantity) if quantity in READ else None


def _said(sources: list[Source], code: Callable[[Meaning], Any], size: int) -> NDArray[Any]:
    """What the first source that has an answer says of each row."""
    found = np.broadcast_to(np.int64(UNSAID), size)
    for meanings, positions in reversed(sources):
        answers = [code(each) for each in meanings] if size else []
        if any(answer is not None for answer in answers):
            is_said = np.array([answer is not None for answer in answers])[positions]
            values = np.array([answer or 0 for answer in answers], dtype=np.int64)
            found = np.where(is_said, values[positions], found)
    return found


def _described(cells: Cells, layout: Layout) -> tuple[Cells, Source]:
    """The labels of measures in rows are chosen among, as those of columns are."""
    columns = sorted(map(cells.distinct, layout.described), key=lambda each: -len(each[0]))
    combined = np.zeros(len(cells.lines), np.int64)
    for texts, codes in columns:
        combined = combined * len(texts) + codes
    _, first_rows, positions = np.unique(combined, return_index=True, return_inverse=True)
    given = []
    for at, row in enumerate(first_rows):
        own = [texts[codes[row]] for texts, codes in columns]
        meanings = [meaning_of(text) for text in own]
        is_exact = any(each.is_exact for each in meanings)
        given.append(Series(", ".join(filter(None, own)), stacked(meanings, own), at, is_exact))
    meanings = [each.meaning for each in given]
    is_named = any(each.meaning.quantity for each in layout.series)
    if is_named or not layout.is_by_row:
        others = [Meaning(sex=m.sex, age=m.age, per=m.per, unit=m.unit) for m in meanings]
        return cells, (others, positions)

    is_titled = bool(layout.fallback.quantity or any(each.quantity for each in layout.contexts))
    chosen, rivals = choose(given, is_titled)
    if rivals:
        one, other = rivals[0]
        rows = [int(first_rows[each.at]) for each in (one, other)]
        name = next(n for n in layout.described if len({cells.text(n, row) for row in rows}) > 1)
        raise cells.error(
            rows[1],
            f"the rows of {one.name} and of {other.name} may both hold the same. Choose one, as in "
            f"--only {shlex.quote(f'{name}={cells.text(name, rows[0])}')}.",
        )
    if not chosen and len(given) == 1 and not layout.bulk:
        return cells, ([Meaning()], positions)
    for each in chosen:
        meanings[each.at] = each.meaning
    is_chosen = np.isin(np.arange(len(given)), [each.at for each in chosen])
    if left := [each.name for each in given if not is_chosen[each.at]]:
        layout.unused.append(f"the rows of {'; '.join(left[:8])}")
    return cells.where(is_chosen[positions]), (meanings, positions[is_chosen[positions]])

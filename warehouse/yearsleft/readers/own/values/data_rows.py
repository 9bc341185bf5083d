"""Which rows of a table's body hold its numbers."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from yearsleft.readers.cells import Cells
from yearsleft.readers.own.structure.body import age_of
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.structure.sheets import IrregularError
from yearsleft.readers.own.texts.meanings import is_note, meaning_of
from yearsleft.readers.own.texts.row_kinds import is_total
from yearsleft.readers.vocabulary import vocabulary


def data_rows(cells: Cells, layout: Layout) -> Cells:
    """Without empty rows, notes, repeated headers, totals, and what the user left out."""
    for column, kept in layout.only.items():
        cells = cells.where(having(cells, column, kept.__contains__))
    if "remarks" in layout.keys:
        cells = cells.where(~having(cells, layout.keys["remarks"], is_total))
    if "age" in layout.keys:
        return _rows_of_ages(cells, layout)
    if any(each.meaning.age for each in layout.series):
        is_empty = _is_empty(cells, layout)
        # A row without numbers may head a section, and replace what the title says.
        if layout.bulk and is_empty[:-1].any() and layout.contexts[0].kinds - {"quantity"}:
            raise IrregularError
        return cells.where(~is_empty)
    return cells


def having(cells: Cells, column: str, holds: Callable[[str], object]) -> NDArray[np.bool_]:
    texts, codes = cells.distinct(column)
    return np.array([bool(holds(text)) for text in texts], dtype=bool)[codes]


def _rows_of_ages(cells: Cells, layout: Layout) -> Cells:
    column = layout.keys["age"]
    texts, codes = cells.distinct(column)
    ages = list(map(age_of, texts))
    if all(ages):
        return cells
    is_age = np.array(list(map(bool, ages)))[codes]
    is_known = [text == column or is_note(text) or _is_of_all_ages(text) for text in texts]
    totals = cells.where(having(cells, column, _is_of_all_ages))
    cells.notation.prove([totals.columns[each.name] for each in layout.series])
    odd = np.flatnonzero(~is_age & ~np.array(is_known)[codes])
    is_empty = _is_empty(cells.where(np.isin(np.arange(len(codes)), odd)), layout)
    real = np.flatnonzero(is_age)
    if layout.bulk and real.size and (odd[is_empty] < real[-1]).any():
        raise IrregularError
    # Between an open group and the next birth, a row cannot be one of the ages.
    is_open = np.array([bool(age and age[1] < 0) for age in ages])[codes[real]]
    is_birth = np.array([bool(age and not age[0]) for age in ages])[codes[real]]
    after = np.searchsorted(real, odd)
    is_outside = np.append(True, is_open)[after] & np.append(is_birth, True)[after]
    is_summary = np.array(["age.summary" in meaning_of(text).terms for text in texts])[codes[odd]]
    is_aside = (is_outside & bool(real.size)) | is_summary
    if aside := dict.fromkeys(
        texts[code] or "(blank)" for code in codes[odd[is_aside & ~is_empty]]
    ):
        layout.unused.append(f"the rows {', '.join(list(aside)[:8])}")
    is_age[odd[~is_aside & ~is_empty]] = True  # to be refused, with the cure
    return cells.where(is_age)


def _is_of_all_ages(text: str) -> bool:
    return not age_of(text) and (is_total(text) or meaning_of(text).is_total)


def _is_empty(cells: Cells, layout: Layout) -> NDArray[np.bool_]:
    def is_missing(column: pa.ChunkedArray) -> NDArray[np.bool_]:
        if not pa.types.is_string(column.type):
            return np.asarray(np.isnan(column.to_numpy()))
        text = pc.utf8_trim_whitespace(pc.replace_substring(column, "\u2026", "..."))
        return np.asarray(pc.is_in(text, pa.array(vocabulary().missing)).to_numpy())

    columns = [cells.columns[each.name] for each in layout.series]
    return np.asarray(np.logical_and.reduce([is_missing(column) for column in columns]))

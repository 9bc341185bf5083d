"""Each row's labels, from its own cells, its section and the titles."""

import re
import shlex
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pycountry
from numpy.typing import NDArray

from yearsleft.readers import labels, wpp_revisions
from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import SEXES
from yearsleft.readers.labels import OPEN, UNSTATED, Time
from yearsleft.readers.own import keys
from yearsleft.readers.own.body import age_of, time_of
from yearsleft.readers.own.choosing import READ, Series, choose
from yearsleft.readers.own.layout import Layout
from yearsleft.readers.own.meanings import Meaning, is_note, meaning_of, stacked
from yearsleft.readers.own.row_kinds import is_total
from yearsleft.readers.own.sexes import sex_of, sexes_among
from yearsleft.readers.own.sheets import IrregularError
from yearsleft.readers.schedules import Columns, require_possible_periods
from yearsleft.readers.vocabulary import vocabulary

UNSAID = -1
A_YEAR = "a year, a period such as 1950-1954, or a date on 1 January, 1 July or 31 December"
PARTS_OF_A_YEAR = {"january": ("1", "M01"), "july": ("3", "M07"), "december": ("4", "M12")}
# Meanings, and each row's position among them.
Source = tuple[list[Meaning], NDArray[Any]]


@dataclass
class Collected:
    """What the tables of one file share."""

    places: dict[str, dict[str, object]] = field(default_factory=dict)
    positions: dict[str, int] = field(default_factory=dict)
    variants: dict[str, int] = field(default_factory=lambda: {"": 0})
    has_sex_zero: bool = False

    def place(self, name: str, **details: object) -> int:
        details = {"location": name, "location_name": name} | details
        location = str(details["location"])
        self.places.setdefault(location, details)
        return self.positions.setdefault(location, len(self.positions))

    def variant(self, label: str) -> int | None:
        position = self.variants.setdefault(wpp_revisions.variant(label), len(self.variants))
        return position if position < 1 << keys.FIELDS["variant"][1] else None


def labelled_rows(block: Cells, layout: Layout, collected: Collected) -> tuple[Cells, Columns]:
    """The rows that hold a table's numbers, and their labels. UNSAID is left for others to fill."""
    cells = _data_rows(block, layout)
    sources = []
    if layout.described:
        cells, described = _described(cells, layout)
        sources.append(described)
    sources.append((layout.contexts, layout.sections_of(cells)))
    rows = _of_columns(cells, layout, collected) if len(cells.lines) else {}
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


def time_key(time: Time, cells: Cells, row: int = 0) -> int:
    span = np.array([time.first]), np.array([time.last])
    require_possible_periods(cells.file, *span, cells.lines[row:][:1])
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


def _having(cells: Cells, column: str, holds: Callable[[str], object]) -> NDArray[np.bool_]:
    texts, codes = cells.distinct(column)
    return np.array([bool(holds(text)) for text in texts], dtype=bool)[codes]


def _data_rows(cells: Cells, layout: Layout) -> Cells:
    """Without empty rows, notes, repeated headers, totals, and what the user left out."""
    for column, kept in layout.only.items():
        cells = cells.where(_having(cells, column, kept.__contains__))
    if "remarks" in layout.keys:
        cells = cells.where(~_having(cells, layout.keys["remarks"], is_total))
    if "age" in layout.keys:
        return _rows_of_ages(cells, layout)
    if any(each.meaning.age for each in layout.series):
        return cells.where(~_is_empty(cells, layout))
    return cells


def _rows_of_ages(cells: Cells, layout: Layout) -> Cells:
    column = layout.keys["age"]
    texts, codes = cells.distinct(column)
    ages = list(map(age_of, texts))
    if all(ages):
        return cells
    is_age = np.array(list(map(bool, ages)))[codes]
    is_known = [text == column or is_note(text) or _is_of_all_ages(text) for text in texts]
    odd = np.flatnonzero(~is_age & ~np.array(is_known)[codes])
    is_empty = _is_empty(cells.where(np.isin(np.arange(len(codes)), odd)), layout)
    real = np.flatnonzero(is_age)
    if layout.bulk and real.size and any(texts[codes[n]] for n in odd[is_empty & (odd < real[-1])]):
        raise IrregularError
    # Between an open group and the next birth, a row cannot be one of the ages.
    is_open = np.array([bool(age and age[1] < 0) for age in ages])[codes[real]]
    is_birth = np.array([bool(age and not age[0]) for age in ages])[codes[real]]
    after = np.searchsorted(real, odd)
    is_outside = np.append(True, is_open)[after] & np.append(is_birth, True)[after]
    is_summary = np.array(["age.summary" in meaning_of(text).terms for text in texts])[codes[odd]]
    is_aside = (is_outside & bool(real.size)) | is_summary
    if aside := list(
        dict.fromkeys(texts[code] or "(blank)" for code in codes[odd[is_aside & ~is_empty]])
    ):
        layout.unused.append(f"the rows {', '.join(aside[:8])}")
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
        return cells, (
            [Meaning(sex=m.sex, age=m.age, per=m.per, unit=m.unit) for m in meanings],
            positions,
        )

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


def _of_columns(cells: Cells, layout: Layout, collected: Collected) -> Columns:
    columns, rows = layout.keys, {}
    if "variant" in columns:
        rows["variant"] = cells.labels(columns["variant"], collected.variant, "a variant")
    if "un_code" in columns or "location" in columns:
        rows["place"] = _places(cells, layout, collected)
    if "sex" in columns:
        rows["sex"] = _sexes(cells, layout, collected)
    if "year" in columns:
        rows["time"] = _times(cells, layout)
    if "multiplier" in columns:
        powers = cells.labels(columns["multiplier"], _power, "a power of ten")
        rows["unit"] = np.where(powers > 0, 10 ** powers.astype(np.int64), UNSAID)
    if "age" in columns:
        age, span = cells.labels(columns["age"], age_of, "an age")
        if "is_open" in columns:
            span[cells.labels(columns["is_open"], _is_true, "true or false") == 1] = OPEN
        if "age_span" in columns:
            span[_having(cells, columns["age_span"], _says_open) & (span == UNSTATED)] = OPEN
        rows["age"], rows["span"] = age, span
    return rows


def _sexes(cells: Cells, layout: Layout, collected: Collected) -> NDArray[np.int32]:
    """People of unknown sex get a position of their own, and are left out."""
    column = layout.keys["sex"]
    sampled, _ = layout.sample.distinct(column)
    by_letter = sexes_among(sampled)

    def position(label: str) -> int | None:
        if label == "0" and (layout.bulk or {"1", "2"} <= set(sampled)) and "3" not in sampled:
            collected.has_sex_zero = True  # for both, which the numbers must bear out
            return SEXES.index("both")
        if "age.unknown" in vocabulary().terms(label):
            layout.unused.append("the rows of unknown sex")
            return len(SEXES)
        sex = by_letter.get(label) or sex_of(label)
        return SEXES.index(sex) if sex else None

    return cells.labels(column, position, "a sex")


def _times(cells: Cells, layout: Layout) -> NDArray[np.int64]:
    def parts(label: str) -> tuple[int, int, int] | None:
        time = time_of(label) or _within_a_year(label, cells, layout)
        return time and (time.first, time.last, keys.of_time(time) & keys.DAY_AND_FLAG)

    first, last, day = cells.labels(layout.keys["year"], parts, A_YEAR)
    if "last_year" in layout.keys:
        last = np.maximum(cells.labels(layout.keys["last_year"], parts, A_YEAR)[1], first)
    require_possible_periods(cells.file, first, last, cells.lines)
    return np.asarray(keys.packed("year", first) | keys.packed("later_years", last - first) | day)


def _within_a_year(label: str, cells: Cells, layout: Layout) -> Time | None:
    """Offices date a quarter's or a month's population differently, so the user says how."""
    if not (found := re.fullmatch(r"(\d{4})[ -]?(?:([KQT][1-4])|(M\d\d))", label)):
        return None
    quantities = {each.meaning.quantity for each in layout.series} | {layout.fallback.quantity}
    if not layout.asked_day or (quantities | {layout.contexts[0].quantity}) - {None, "population"}:
        raise cells.file.error(
            f"{label} is a part of a year. Deaths and rates must be for whole years. For a "
            "population, --reference-date january reads the first quarter or month, july the one "
            "from July, and december the last.",
            layout.line,
        )
    is_left_out = (found[3] or found[2][1]) not in PARTS_OF_A_YEAR[layout.asked_day]
    layout.unused += ["the other quarters or months"] * is_left_out
    return Time(int(found[1]), int(found[1]), None, is_left_out)


def _power(label: str) -> int | None:
    power = labels.whole_number(label or "0")
    return power if power is not None and power <= 9 else None


def _is_true(label: str) -> bool | None:
    return {"true": True, "1": True, "false": False, "0": False, "": False}.get(label.lower())


def _says_open(label: str) -> bool:
    return label.lower() in ("-1", "inf", "+", "99", "999")


def _places(cells: Cells, layout: Layout, collected: Collected) -> NDArray[np.int32]:
    """Each row's position among the places, to which new ones are added."""
    texts, codes = cells.distinct(layout.keys.get("un_code") or layout.keys["location"])
    first_rows = np.zeros(len(texts), np.int64)
    first_rows[codes[::-1]] = np.arange(len(codes))[::-1]
    positions = [
        collected.place(text, **_details(text, cells, int(row), layout))
        for text, row in zip(texts, first_rows, strict=True)
    ]
    return np.array(positions, np.int32)[codes]


def _details(text: str, cells: Cells, row: int, layout: Layout) -> dict[str, object]:
    name, code = (
        cells.text(layout.keys[key], row) if key in layout.keys else ""
        for key in ("location_name", "country_code")
    )
    if layout.un_revision and (number := labels.whole_number(text)) is not None:
        return wpp_revisions.place(number, name, code)
    if not (text := text or layout.fallback.place or name):
        raise cells.error(row, "the place is empty. Fill it in on every row.")
    # Only a column of countries' codes tells Albania's ALB from Alberta's.
    country = pycountry.countries.get(alpha_3=code) if code == text else None
    return {
        "location": text,
        "location_name": name or (country.name if country else text),
        "iso3": country.alpha_3 if country else None,
        "un_code": int(country.numeric) if country else None,
        "kind": "country" if country else None,
    }

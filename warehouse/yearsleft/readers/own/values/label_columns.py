"""Reading the columns that hold one kind of label each."""

import re
from dataclasses import dataclass, field

import numpy as np
import pycountry
from numpy.typing import NDArray

from yearsleft.readers import labels
from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import SEXES
from yearsleft.readers.labels import OPEN, UNSTATED, Time
from yearsleft.readers.own.structure.body import age_of, time_of
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.texts.sexes import sex_of, sexes_among
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.data_rows import having
from yearsleft.readers.parts import Columns
from yearsleft.readers.providers import wpp_revisions
from yearsleft.readers.schedules import require_possible_periods
from yearsleft.readers.vocabulary import vocabulary

UNSAID = -1
A_YEAR = "a year, a period such as 1950-1954, or a date on 1 January, 1 July or 31 December"
PARTS_OF_A_YEAR = {"january": ("1", "M01"), "july": ("3", "M07"), "december": ("4", "M12")}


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


def of_columns(cells: Cells, layout: Layout, collected: Collected) -> Columns:
    columns = layout.keys
    rows: Columns = {}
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
            span[having(cells, columns["age_span"], _says_open) & (span == UNSTATED)] = OPEN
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
    # In a table that is not sorted by place, every block has all the places again.
    known = {} if layout.un_revision else collected.positions
    positions = [
        known[text]
        if text in known
        else collected.place(text, **_details(text, cells, int(row), layout))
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

"""From a table's cells to a row for each measure, place, sex, period and age."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pycountry
from numpy.typing import NDArray

from yearsleft.readers import labels, wpp_revisions
from yearsleft.readers.cells import MISSING, REMARK, Cells
from yearsleft.readers.contract import SEXES
from yearsleft.readers.labels import OPEN, UNSTATED
from yearsleft.readers.own import names
from yearsleft.readers.own.layout import Layout, Series
from yearsleft.readers.schedules import Columns

KEYS = ["variant", "place", "sex", "year", "last_year", "month", "is_year_end"]
JANUARY, JULY, NO_MONTH = 1, 7, 0
MONTH_OF_DAY = {"january": JANUARY, "july": JULY, "december": JANUARY, None: NO_MONTH}
ALL_AGES = {"total", "all", "allages", "totalallages", "tot", "insgesamt", "ensemble"}
A_YEAR = "a year, a period such as 1950-1954, or a date on 1 January, 1 July or 31 December"


@dataclass
class Collected:
    """What the sheets of one file share."""

    places: dict[str, dict[str, object]] = field(default_factory=dict)
    variants: dict[str, int] = field(default_factory=lambda: {"": 0})


def by_measure(layout: Layout, collected: Collected) -> dict[str, list[Columns]]:
    found = defaultdict(list)
    for block in layout.grid.blocks(layout.wanted):
        cells = _data_rows(block, layout)
        if not len(cells.lines):
            continue
        shared = _keys_of_rows(cells, layout, collected)
        for series in layout.series:
            found[series.measure].append(_rows_of(series, cells, shared, layout))
    return found


def _data_rows(cells: Cells, layout: Layout) -> Cells:
    """Without empty rows, footnotes, repeated headers and the totals of all ages."""
    keys, numbers = layout.keys, {series.columns["amounts"] for series in layout.series}
    is_empty = np.logical_and.reduce([_is_missing(cells.columns[name]) for name in numbers])
    if "age" not in keys:
        return cells.where(~is_empty)
    texts, codes = cells.distinct(keys["age"])

    def having(wanted: list[bool]) -> NDArray[np.bool_]:
        return np.array(wanted, dtype=bool)[codes]

    bare = list(map(labels.squeezed, texts))
    is_other = having([text in ALL_AGES for text in bare])
    is_other |= having([text == keys["age"] or _is_remark(text) for text in texts])
    is_other |= is_empty & having([not labels.age_group(text) for text in texts])
    return cells.where(~is_other)


def _is_remark(text: str) -> bool:
    return bool(REMARK.match(text)) and not labels.age_group_or_unknown(text)


def _is_missing(column: pa.ChunkedArray) -> NDArray[np.bool_]:
    if not pa.types.is_string(column.type):
        return np.asarray(np.isnan(column.to_numpy()))
    text = pc.utf8_trim_whitespace(pc.replace_substring(column, "\N{HORIZONTAL ELLIPSIS}", "..."))
    return np.asarray(pc.is_in(text, pa.array(MISSING)).to_numpy())


def _keys_of_rows(cells: Cells, layout: Layout, collected: Collected) -> Columns:
    keys, size = layout.keys, len(cells.lines)

    def variant(label: str) -> int:
        name = wpp_revisions.variant(label)
        return collected.variants.setdefault(name, len(collected.variants))

    rows: Columns = {"line": cells.lines, "place": _places(cells, layout, collected.places)}
    rows["variant"] = np.zeros(size, np.int32)
    if "variant" in keys:
        rows["variant"] = cells.labels(keys["variant"], variant, "a variant")
    if "sex" in keys:
        rows["sex"] = cells.labels(keys["sex"], labels.sex_position, "a sex")
    if "year" in keys:
        rows["time"] = cells.labels(keys["year"], _time, A_YEAR)
    if "age" in keys:
        age, span = cells.labels(keys["age"], labels.age_group_or_unknown, "an age")
        if "is_open" in keys:
            span[cells.labels(keys["is_open"], _is_true, "true or false") == 1] = OPEN
        if "age_span" in keys:
            is_open = cells.labels(keys["age_span"], _says_open, "a width") == 1
            span[is_open & (span == UNSTATED)] = OPEN
        rows["age"], rows["span"] = age, span
    if "indicator" in keys:
        texts, codes = cells.distinct(keys["indicator"])
        meanings = [names.values_of(text) for text in texts]
        if other := [text for text, each in zip(texts, meanings, strict=True) if not each]:
            layout.notes.append(f"passed over the rows of {', '.join(other[:5])}.")
        rows["quantity"] = np.array([each and each.quantity for each in meanings])[codes]
    return rows


def _rows_of(series: Series, cells: Cells, shared: Columns, layout: Layout) -> Columns:
    about, size = series.about, len(cells.lines)
    rows = dict(shared)
    if about.sex:
        rows["sex"] = np.full(size, SEXES.index(about.sex))
    if about.age:
        rows["age"], rows["span"] = (
            np.full(size, n) for n in _age_of_column(cells, layout, about.age)
        )
    if "time" not in rows:
        rows["time"] = np.tile(np.array(_time(about.year or str(layout.year)))[:, None], size)
    year, last_year, month, is_old_territory = rows.pop("time")
    is_pooled = year != last_year
    if series.measure == "population":
        is_next_year = about.is_year_end | ((month == NO_MONTH) & (layout.day == "december"))
        year, last_year = (each + (is_next_year & ~is_pooled) for each in (year, last_year))
        month = np.where(month == NO_MONTH, MONTH_OF_DAY[layout.day], abs(month))
        month[is_pooled] = NO_MONTH
    else:
        # The deaths up to 31 December are those of that year.
        year, last_year = year - (month == -JANUARY), last_year - (month == -JANUARY)
        month = np.full(size, NO_MONTH)
    rows |= {"year": year, "last_year": last_year, "month": month}
    rows["is_year_end"] = np.full(size, about.is_year_end)

    for name, column in series.columns.items():
        rows[name] = cells.numbers(column, may_be_negative=True)
        if name in ("amounts", "qx") and series.scale != 1:
            # Rounding drops the binary noise that multiplying adds.
            rows[name] = np.round(rows[name] * series.scale, 6 if series.scale > 1 else 15)
    is_used = is_old_territory == 0
    if "quantity" in rows:
        is_used &= rows.pop("quantity") == series.measure
    if (is_used & is_pooled).any():
        is_used &= ~is_pooled | _keeps_periods(series, layout, cells, is_used & is_pooled)
    if about.age:
        # Columns such as 80+ and 80-84 stand side by side, each filled in some rows.
        is_used &= ~np.isnan(rows["amounts"])
    return rows if is_used.all() else {name: column[is_used] for name, column in rows.items()}


def _keeps_periods(
    series: Series, layout: Layout, cells: Cells, is_pooled: NDArray[np.bool_]
) -> bool:
    """A period's population is no population of any year, but it may be its deaths' exposure.

    Unless the user has said that it is, it stays a population, which dbt uses with a warning.
    """
    column = series.columns["amounts"]
    if series.measure == "exposures":
        return not series.is_assumed
    if series.measure != "population":
        return True
    if any(each.measure == "exposures" and not each.is_assumed for each in layout.series):
        return False
    if any(each.measure == "deaths" for each in layout.series):
        return True
    raise cells.error(
        int(is_pooled.argmax()),
        "a population is for one year, not for a period. If it is the person-years of that "
        f"period's deaths, pass --column 'exposures={column}'.",
    )


def _age_of_column(cells: Cells, layout: Layout, label: str) -> tuple[int, int]:
    if group := labels.age_group_or_unknown(label):
        return group
    raise cells.file.error(
        f"the column {label} is named by a date, as a spreadsheet makes of 1-4 or 10-14. Restore "
        f"the name as text, or say what it was, as in --column '1-4={label}'.",
        layout.grid.line,
    )


def _time(label: str) -> tuple[int, int, int, bool] | None:
    """The first and last year, the month if there is one, and whether it is the old territory.

    The month is negative where 31 December has become 1 January.
    """
    if period := labels.years(label):
        is_mid_year = re.fullmatch(r"\d{4}[.,]50*", label)
        return period[0], period[1], JULY if is_mid_year else NO_MONTH, period[2]
    day = labels.day(label)
    if not day or day.day != 1 or day.month not in (JANUARY, JULY) or day.year < 1000:
        return None
    return day.year, day.year, -JANUARY if "-12-31" in label else day.month, False


def _is_true(label: str) -> bool | None:
    return {"true": True, "1": True, "false": False, "0": False, "": False}.get(label.lower())


def _says_open(label: str) -> bool:
    return label.lower() in ("-1", "inf", "+")


def _places(
    cells: Cells, layout: Layout, places: dict[str, dict[str, object]]
) -> NDArray[np.int32]:
    """Each row's position among the places, to which new ones are added."""
    column = layout.keys.get("un_code") or layout.keys.get("location")
    if column:
        texts, codes = cells.distinct(column)
    else:
        texts, codes = [str(layout.location)], np.zeros(len(cells.lines), np.int32)
    known = {location: position for position, location in enumerate(places)}
    positions = np.zeros(len(texts), np.int32)
    for code, row in zip(*np.unique(codes, return_index=True), strict=True):
        place = _place(texts[code], cells, int(row), layout)
        location = str(place["location"])
        places.setdefault(location, place)
        positions[code] = known.setdefault(location, len(known))
    return positions[codes]


def _place(text: str, cells: Cells, row: int, layout: Layout) -> dict[str, object]:
    name, code = (
        cells.text(layout.keys[key], row) if key in layout.keys else ""
        for key in ("location_name", "country_code")
    )
    if layout.un_revision and (number := labels.whole_number(text)) is not None:
        return wpp_revisions.place(number, name, code)
    if not (text := text or layout.location or ""):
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

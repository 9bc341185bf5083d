"""Every number with all its labels: a row for each measure, place, sex, time and age."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import COUNTS, SEXES, Options
from yearsleft.readers.labels import UNKNOWN_AGE
from yearsleft.readers.own.structure.choosing import READ, Series
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.texts.row_kinds import GAP
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.data_rows import having
from yearsleft.readers.own.values.label_columns import UNSAID, Collected
from yearsleft.readers.own.values.row_labels import labelled_rows, time_key
from yearsleft.readers.partitioning import Partitioner
from yearsleft.readers.parts import Columns, Parts, first_values

BOTH = SEXES.index("both")
AMOUNTS_JUDGED = 50_000  # for their decimals


@dataclass
class Numbers:
    """One quantity of one sheet. The first series that gave any speaks for it in messages."""

    layout: Layout
    series: Series
    scale: float | None  # that the file or the user stated
    rows: Parts[Columns] = field(default_factory=lambda: Parts([]))
    # These two are in the order of the file, which the parts have lost.
    first_amounts: NDArray[np.float64] = field(default_factory=lambda: np.zeros(0))
    first_line_of_a_period: int | None = None

    def having(self, rows: Parts[Columns]) -> "Numbers":
        return replace(self, rows=rows)

    def note_firsts(self, rows: Columns) -> None:
        if len(self.first_amounts) < AMOUNTS_JUDGED:
            self.first_amounts = first_values([self.first_amounts, rows["amounts"]], AMOUNTS_JUDGED)
        if not self.first_line_of_a_period and (is_pooled := keys.is_of_a_period(rows)).any():
            self.first_line_of_a_period = int(rows["line"][is_pooled.argmax()])


def numbers_of(layouts: list[Layout], collected: Collected, options: Options) -> dict[str, Numbers]:
    found: dict[str, Numbers] = {}

    def of_block(block: Cells, layout: Layout) -> Iterator[tuple[str, Columns]]:
        cells, shared = labelled_rows(block, layout, collected)
        for series in layout.series if len(cells.lines) else []:
            own = labels_of(series, cells, shared, layout, collected)
            for quantity, rows, scale in _by_quantity(series, cells, own, layout, options):
                found.setdefault(quantity, Numbers(layout, series, scale)).note_firsts(rows)
                yield quantity, rows

    partitioner = Partitioner(keys.rank, layouts[0].file.scratch)
    for layout in layouts:
        for block in layout.blocks():
            partitioner.add(of_block(block, layout))
    parts = partitioner.parts()
    return {quantity: numbers.having(parts[quantity]) for quantity, numbers in found.items()}


def labels_of(
    series: Series, cells: Cells, shared: Columns, layout: Layout, collected: Collected
) -> dict[str, Any]:
    """A column's own labels win over its rows', and those over the options and the file's name.

    Each is one number for all rows, or an array.
    """
    own, fallback = series.meaning, layout.fallback
    found: dict[str, Any] = dict(shared)
    # `Total population` is of the row's sex, if the row has one.
    is_weak = own.sex == "both" and "sex" in layout.keys
    if own.sex and not is_weak:
        found["sex"] = SEXES.index(own.sex)
    elif own.is_total or (own.quantity in layout.split_by_sex and not fallback.sex):
        # As pop is beside popF and popM.
        found["sex"] = _or(found["sex"], BOTH)
    found["sex"] = _or(found["sex"], np.where(shared["is_total"] > 0, BOTH, UNSAID))
    if own.time:
        found["time"] = time_key(own.time, cells)
    if own.place and "location" not in layout.keys:
        found["place"] = collected.place(own.place)
    if own.age:
        found["age"], found["span"] = own.age
    if own.quantity:
        found["quantity"] = READ.index(own.quantity)
    for name in ("per", "unit"):
        found[name] = getattr(own, name) or found[name]

    if fallback.sex:
        found["sex"] = _or(found["sex"], SEXES.index(fallback.sex))
    if fallback.time:
        found["time"] = _or(found["time"], time_key(fallback.time, cells))
    if fallback.place and np.any(found["place"] == UNSAID):
        found["place"] = _or(found["place"], collected.place(fallback.place))
    if fallback.quantity in READ:
        found["quantity"] = _or(found["quantity"], READ.index(fallback.quantity))
    return found


def _or(given: Any, other: Any) -> Any:
    is_unsaid = given == UNSAID
    return np.where(is_unsaid, other, given) if np.any(is_unsaid) else given


def _key_of(labels: dict[str, Any]) -> Any:
    key = keys.packed("place", labels["place"]) | keys.packed("sex", labels["sex"]) | labels["time"]
    return key | keys.packed("variant", labels["variant"]) if "variant" in labels else key


def _by_quantity(
    series: Series, cells: Cells, labels: dict[str, Any], layout: Layout, options: Options
) -> Iterator[tuple[str, Columns, float | None]]:
    size = len(cells.lines)
    key = np.broadcast_to(_key_of(labels), size)
    # A year's deaths are those of its new territory, so its population is too.
    is_used = (keys.field(key, "flag") == 0) & (keys.field(key, "sex") < len(SEXES))
    if np.any(labels["age"] == UNSAID):
        is_used &= labels["age"] != UNSAID
        layout.unused.append("the rows that name no age")
    if np.any(is_ageless := labels["age"] == UNKNOWN_AGE):
        # Whether a dash means none or unknown, there is nobody to spread over the ages.
        is_ageless = np.broadcast_to(is_ageless, size)
        is_used[is_ageless] &= ~having(cells.where(is_ageless), series.name, GAP.fullmatch)
    for code in np.flatnonzero(np.bincount(np.atleast_1d(labels["quantity"]) + 1)[1:]):
        quantity, is_own = READ[code], is_used & (labels["quantity"] == code)
        if quantity in COUNTS and np.any(is_own & (labels["per"] != UNSAID)):
            # A title's `per 1,000` may be about the rates beside the counts.
            is_titled = len({each.per for each in layout.contexts}) == 1 and layout.contexts[0].per
            if series.meaning.per or not is_titled:
                is_own &= labels["per"] == UNSAID
                layout.unused.append("the shares beside the counts")
        if not is_own.any():
            continue

        def of(values: Any, is_own: Any = is_own) -> Any:
            return np.broadcast_to(values, size)[is_own]

        amounts = cells.where(is_own).numbers(series.name, may_be_negative=True)
        stated = labels["unit" if quantity in COUNTS else "per"]
        scale = _scale(quantity, of(stated) if np.any(stated != UNSAID) else None, options)
        if scale is not None:
            # Rounding drops the binary noise that multiplying adds.
            scaled = np.round(amounts * scale, 6 if quantity in COUNTS else 15)
            amounts = np.where(scale == 1, amounts, scaled)
        own_key = of(key) & ~keys.DAY_AND_FLAG
        if quantity == "population":
            own_key = _dated(own_key, _days(of(key), of(labels["day"]), series, layout))
        rows = {
            "line": of(cells.lines),
            "column": np.full(len(amounts), series.at, np.int32),
            "key": own_key,
            "age": of(labels["age"]).astype(np.int32),
            "span": of(labels["span"]).astype(np.int32),
            "amounts": amounts,
        }
        if series.meaning.age:
            # Columns such as 80+ and 80-84 stand side by side, each filled in some rows.
            rows = keys.where(rows, ~np.isnan(amounts))
        if len(rows["line"]):
            yield quantity, rows, None if scale is None else float(np.max(scale))


def _scale(quantity: str, stated: Any, options: Options) -> Any:
    """What to multiply by, for rates per person and counts in persons. None if nothing says."""
    given = options.unit if quantity in COUNTS else options.per
    if quantity not in ("rates", "qx", *COUNTS) or (not given and stated is None):
        return None
    factor = given or np.where(stated == UNSAID, 1, stated)
    return factor if quantity in COUNTS else 1 / factor


def _days(key: Any, of_titles: Any, series: Series, layout: Layout) -> Any:
    """A date wins, and so do columns for different days. Then comes the option."""
    said = series.meaning.day if layout.has_several_days else layout.asked_day or layout.day
    days = keys.DAYS.index(said) if said else _or(of_titles, keys.DAYS.index(layout.fallback.day))
    return np.where(keys.field(key, "day") > 0, keys.field(key, "day"), days)


def _dated(key: Any, days: Any) -> Any:
    """31 December becomes the next 1 January. A period has no day."""
    days = np.where(keys.field(key, "later_years") > 0, 0, days)
    next_year = keys.packed("year", 1) | keys.packed("day", keys.JANUARY) | keys.packed("flag", 1)
    return key + np.where(days == keys.DECEMBER, next_year, keys.packed("day", days))

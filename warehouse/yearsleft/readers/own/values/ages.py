"""How wide a table's age groups are, and how it starts and ends, where its labels do not say."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.labels import OPEN, UNSTATED
from yearsleft.readers.medians import median
from yearsleft.readers.own.values.overlaps import FOREVER
from yearsleft.readers.parts import Columns, Parts
from yearsleft.readers.schedules import Rows

EARLIEST_UNMARKED_OPEN_AGE = 80
# Up to this age, an open group's rate or count is well above that of the single age before it.
LAST_TELLING_AGE, LEAST_RISE_INTO_OPEN_GROUP = 95, 1.2
CHILDHOOD = 5


def with_spans(rows: Rows) -> Rows:
    """A group reaches to the next age, but no further than the table's narrowest adult group."""
    starts, is_last = rows.starts, rows.is_last
    steps = np.where(is_last, 0, np.roll(rows.ages, -1) - rows.ages)
    unknown = np.iinfo(np.int32).max
    adult = np.where((rows.ages >= CHILDHOOD) & (steps > 0), steps, unknown)
    narrowest = rows.spread(np.minimum.reduceat(adult, starts))
    narrowest[narrowest == unknown] = 1
    # Beside labels such as 1-4, a bare number is one year.
    is_labelled = np.maximum.reduceat(np.where(rows.ages > 0, rows.spans, 0), starts) > 1
    narrowest[rows.spread(is_labelled) & ~is_last] = 1
    is_child = (rows.ages + steps <= CHILDHOOD) & (steps > 0)
    usual = np.where(is_child, np.minimum(steps, narrowest), narrowest)
    return replace(
        rows,
        spans=np.where(rows.spans == UNSTATED, usual, rows.spans),
        keys=rows.keys | {"is_end_unmarked": rows.spans[is_last] == UNSTATED},
    )


class UsualAges:
    """The ages at which a file's tables start, or those at which they end."""

    def __init__(self, parts: Iterable[Columns]) -> None:
        """From each table's `age` and `line`. Tables that stand side by side count as one."""
        first, last = np.full(FOREVER, np.iinfo(np.int64).max), np.zeros(FOREVER, np.int64)
        for tables in parts:
            np.minimum.at(first, tables["age"], tables["line"])
            np.maximum.at(last, tables["age"], tables["line"])
        self.is_shared = first < last  # by age
        self.lowest, self.highest = np.flatnonzero(last)[[0, -1]].tolist()


def closed(parts: Parts[Rows], measure: str) -> tuple[Parts[Rows], list[str]]:
    """Give every table that can have one its open group, and say what was taken for granted.

    The rows are those of `with_spans`.
    """
    ends = parts.map(_ends).stored()
    ends = ends.map(partial(_with_doubts, UsualAges(ends)))
    are_single_ages = "qx" not in ends[0] and _are_single_ages(ends)
    ends = ends.map(partial(_decided, measure, are_single_ages))
    assumed = {age for each in ends for age in each["age"][each["is_assumed"]].tolist()}
    notes = [
        f"the last age, {age}, is read as {age} and over." for age in sorted(assumed) if age < 100
    ]
    return parts.map(partial(_closed, measure), ends), notes


def _ends(rows: Rows) -> Columns:
    """Each table's last row."""
    last = np.flatnonzero(rows.is_last)
    return {
        "row": last,
        "line": rows.lines[last],
        "age": rows.ages[last],
        "span": rows.spans[last],
        "is_unmarked": rows.keys["is_end_unmarked"],
        "amount_before": rows.values["amounts"][last - 1],
        **{name: column[last] for name, column in rows.values.items()},
    }


def _with_doubts(usual: UsualAges, ends: Columns) -> Columns:
    ages = ends["age"]
    is_pending = (ends["span"] != OPEN) & (ages >= EARLIEST_UNMARKED_OPEN_AGE)
    # A table that alone stops short of the others has lost its end.
    is_pending &= usual.is_shared[ages] | (ages == usual.highest)
    is_telling = is_pending & ends["is_unmarked"] & (ends["span"] == 1) & (ages <= LAST_TELLING_AGE)
    return ends | {"is_pending": is_pending, "is_telling": is_telling}


def _are_single_ages(parts: Parts[Columns]) -> bool:
    """Whether the last values carry on from those before them, judged for the whole file."""

    def rises(ends: Columns, earlier: Columns) -> NDArray[np.float64]:
        # Before a table of one age comes the end of another, which may be in the part before.
        before = np.where(ends["row"] == 0, earlier["amounts"][-1], ends["amount_before"])
        is_judged = ends["is_telling"] & (before > 0) & (ends["amounts"] >= 0)
        return np.asarray(ends["amounts"][is_judged] / before[is_judged])

    earlier = Parts([parts.fetchers[-1], *parts.fetchers[:-1]])
    return median(parts.map(rises, earlier).stored()) < LEAST_RISE_INTO_OPEN_GROUP


def _decided(measure: str, are_single_ages: bool, ends: Columns) -> Columns:
    """Which pending groups are open, which of these by assumption, and which e(x) tells of."""
    is_pending, is_unmarked = ends["is_pending"], ends["is_unmarked"]
    is_told = np.zeros_like(is_pending)
    if measure in ("qx", "lx"):
        # Their last value says nothing about the open group anyway.
        is_open, is_assumed = is_pending, np.zeros_like(is_pending)
    elif "qx" in ends:
        is_open = is_pending & is_unmarked & ~(ends["qx"] < 1)
        is_assumed = is_open & np.isnan(ends["qx"])
    else:
        is_open = is_assumed = is_pending & is_unmarked & ~(ends["is_telling"] & are_single_ages)
    if measure == "rates" and "ex" in ends:
        # The last e(x) of a table that was cut short tells the rate of all the ages from there.
        is_told = is_pending & ~is_open & (ends["ex"] > 0)
    return ends | {"is_open": is_open | is_told, "is_assumed": is_assumed, "is_told": is_told}


def _closed(measure: str, given: Rows, ends: Columns) -> Rows:
    last, is_told, values = ends["row"], ends["is_told"], dict(given.values)
    if measure in ("qx", "lx") and "ax" in values and "qx" in values:
        values["ax"] = _having(values["ax"], last[ends["qx"] < 1], np.nan)
    if is_told.any():
        values["amounts"] = _having(values["amounts"], last[is_told], 1 / ends["ex"][is_told])
    rows = replace(given, spans=_having(given.spans, last[ends["is_open"]], OPEN), values=values)
    if measure == "population":
        return rows
    return _with_empty_open_groups(rows, last[ends["is_pending"] & ~ends["is_open"]])


def _having(column: NDArray[Any], rows: NDArray[np.intp], values: Any) -> NDArray[Any]:
    changed = column.copy()
    changed[rows] = values
    return changed


def _with_empty_open_groups(rows: Rows, last: NDArray[np.intp]) -> Rows:
    """dbt fills them in by Kannisto's curve, and says so."""
    if not last.size:
        return rows
    return Rows(
        np.insert(rows.lines, last + 1, rows.lines[last]),
        np.insert(rows.ages, last + 1, rows.ages[last] + rows.spans[last]),
        np.insert(rows.spans, last + 1, OPEN),
        np.insert(rows.is_first, last + 1, False),
        rows.keys,
        {name: np.insert(column, last + 1, np.nan) for name, column in rows.values.items()},
    )

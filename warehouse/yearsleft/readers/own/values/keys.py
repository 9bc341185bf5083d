"""A table's variant, place, sex and time as one integer, so that rows sort and match quickly."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.labels import Time
from yearsleft.readers.parts import Columns, Parts

# Where each field starts, and how many bits it has.
FIELDS = {
    "variant": (45, 7),
    "place": (22, 23),
    "sex": (20, 2),
    "year": (8, 12),
    "later_years": (3, 5),
    "day": (1, 2),
    "flag": (0, 1),  # of a label, that it is left out; of a population, 31 December
}
DAYS = (None, "january", "july", "december")
JANUARY, JULY, DECEMBER = 1, 2, 3
DAY_AND_FLAG = 0b111


def packed(name: str, values: Any) -> Any:
    return np.asarray(values, dtype=np.int64) << FIELDS[name][0]


def field(keys: Any, name: str) -> Any:
    start, bits = FIELDS[name]
    return (keys >> start) & ((1 << bits) - 1)


def of_time(time: Time) -> int:
    parts = {"year": time.first, "later_years": time.last - time.first}
    parts |= {"day": DAYS.index(time.day), "flag": time.is_left_out}
    return int(sum(packed(name, value) for name, value in parts.items()))


def with_ages(rows: Columns) -> NDArray[np.int64]:
    """A key for each row, in which 85, 85-89 and 85+ differ."""
    shape = np.clip(rows["span"], -1, 2)
    shape = np.where(shape == 0, 1, shape) + 1
    return np.asarray((rows["key"] << 10) | (rows["age"].astype(np.int64) << 2) | shape)


def is_of_a_period(rows: Columns) -> NDArray[np.bool_]:
    return np.asarray(field(rows["key"], "later_years") > 0)


def without_days(rows: Columns) -> Columns:
    return rows | {"key": rows["key"] & ~DAY_AND_FLAG}


def rank(rows: Columns) -> NDArray[np.int64]:
    """The same for all the tables that are compared with each other, whatever their day."""
    return without_days(rows)["key"]


def looked_up(given: Parts[Columns], rows: Parts[Columns]) -> Parts[NDArray[np.float64]]:
    """The amounts of `given` at the tables and ages of `rows`."""
    if all(given.map(_are_side_by_side, rows)):
        return given.map(lambda part: part["amounts"])
    return given.map(_matched, rows)


def _are_side_by_side(given: Columns, rows: Columns) -> bool:
    return all(np.array_equal(given[name], rows[name]) for name in ("line", "key", "age"))


def _matched(given: Columns, rows: Columns) -> NDArray[np.float64]:
    known, wanted = with_ages(given), with_ages(rows)
    if not known.size:
        return np.full(len(wanted), np.nan)
    order = np.argsort(known, kind="stable")
    at = order[np.minimum(np.searchsorted(known, wanted, sorter=order), len(known) - 1)]
    return np.where(known[at] == wanted, given["amounts"][at], np.nan)


def where(rows: Columns, keep: NDArray[np.bool_]) -> Columns:
    return rows if keep.all() else {name: column[keep] for name, column in rows.items()}

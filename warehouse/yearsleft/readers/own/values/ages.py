"""How wide a table's age groups are, and how it ends, where its labels do not say."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.labels import OPEN, UNSTATED
from yearsleft.readers.schedules import Rows

EARLIEST_UNMARKED_OPEN_AGE = 80
# Up to this age, an open group's rate or count is well above that of the single age before it.
LAST_TELLING_AGE, LEAST_RISE_INTO_OPEN_GROUP = 95, 1.2
CHILDHOOD = 5


def with_spans(rows: Rows) -> Rows:
    """A group reaches to the next age, but no further than the table's narrowest adult group."""
    steps = np.where(rows.is_last, 0, np.roll(rows.ages, -1) - rows.ages)
    unknown = np.iinfo(np.int32).max
    adult = np.where((rows.ages >= CHILDHOOD) & (steps > 0), steps, unknown)
    narrowest = np.minimum.reduceat(adult, rows.starts)[rows.schedules]
    narrowest[narrowest == unknown] = 1
    # Beside labels such as 1-4, a bare number is one year.
    is_labelled = np.maximum.reduceat(np.where(rows.ages > 0, rows.spans, 0), rows.starts) > 1
    narrowest[is_labelled[rows.schedules] & ~rows.is_last] = 1
    is_child = (rows.ages + steps <= CHILDHOOD) & (steps > 0)
    usual = np.where(is_child, np.minimum(steps, narrowest), narrowest)
    return replace(rows, spans=np.where(rows.spans == UNSTATED, usual, rows.spans))


def closed(given: Rows, measure: str) -> tuple[Rows, list[str]]:
    """Give every table that can have one its open group, and say what was taken for granted."""
    rows = with_spans(given)
    last = np.flatnonzero(rows.is_last)
    ages, values = rows.ages[last], rows.values
    is_unmarked = given.spans[last] == UNSTATED
    is_pending = (rows.spans[last] != OPEN) & (ages >= EARLIEST_UNMARKED_OPEN_AGE)
    is_pending &= _is_a_usual_end(ages, rows.lines[last])

    if "qx" in values:
        is_open = is_unmarked & ~(values["qx"][last] < 1)
        is_assumed = is_open & np.isnan(values["qx"][last])
    else:
        is_open = is_unmarked & ~_are_single_ages(rows, last, is_pending & is_unmarked)
        is_assumed = is_open
    if measure in ("qx", "lx"):
        # Their last value says nothing about the open group anyway.
        is_open, is_assumed = is_pending, np.zeros_like(is_pending)
        if "ax" in values and "qx" in values:
            values["ax"][last[values["qx"][last] < 1]] = np.nan
    elif measure == "rates" and "ex" in values:
        # The last e(x) of a table that was cut short tells the rate of all the ages from there.
        is_told = is_pending & ~is_open & (values["ex"][last] > 0)
        values["amounts"][last[is_told]] = 1 / values["ex"][last[is_told]]
        is_open |= is_told
    rows.spans[last[is_pending & is_open]] = OPEN

    assumed = np.unique(ages[is_pending & is_assumed & (ages < 100)])
    notes = [f"the last age, {age}, is read as {age} and over." for age in assumed]
    if measure == "population":
        return rows, notes
    return _with_empty_open_groups(rows, last[is_pending & ~is_open]), notes


def _is_a_usual_end(ages: NDArray[np.int32], lines: NDArray[np.int64]) -> NDArray[np.bool_]:
    """A table that alone stops short of the others has lost its end."""
    distinct_ends = np.unique(np.stack([ages, lines]), axis=1)[0]
    return np.asarray((np.bincount(distinct_ends)[ages] > 1) | (ages == ages.max()))


def _are_single_ages(
    rows: Rows, last: NDArray[np.intp], in_doubt: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Whether the last values carry on from those before them, judged for the whole file."""
    amounts = rows.values["amounts"]
    is_telling = in_doubt & (rows.spans[last] == 1) & (rows.ages[last] <= LAST_TELLING_AGE)
    rises = last[is_telling & (amounts[last - 1] > 0) & (amounts[last] >= 0)]
    if not rises.size:
        return np.zeros_like(in_doubt)
    rise = np.median(amounts[rises] / amounts[rises - 1])
    return np.asarray(is_telling & (rise < LEAST_RISE_INTO_OPEN_GROUP))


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

"""The array layout that every kernel shares.

A batch has one row per table. Ages ascend along a row, and short rows end in NaN. Each age
starts a group that ends at the next age; the last group is open. A kernel answers NaN for a
row that has no answer.
"""

from collections.abc import Iterator
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Matrix: TypeAlias = NDArray[np.float64]  # (tables, ages)
Surface: TypeAlias = NDArray[np.float64]  # (series, years, ages)
Vector: TypeAlias = NDArray[np.float64]  # (tables,)
Texts: TypeAlias = NDArray[np.object_]  # (tables,), in lower case; None where missing
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

# For kernels that give each single age a column. Twin: the dbt macro oldest_age.
OLDEST_AGE = 150
FEW_POINTS = 4


def pick(values: Matrix, columns: Indices) -> Vector:
    """One value from each row."""
    return values[np.arange(len(values)), columns]


def gather(values: Matrix, columns: Indices) -> Matrix:
    """Several values from each row: take_along_axis, at a third of its cost."""
    return np.asarray(values.take(columns + np.arange(len(values))[:, None] * values.shape[1]))


def lengths(values: Matrix) -> Indices:
    """How many values each row holds before its padding."""
    return np.asarray(np.count_nonzero(~np.isnan(values), axis=1))


def row_sums(values: Matrix) -> Vector:
    """Sums from left to right. NumPy's own are rounded differently as a batch gets wider."""
    return np.asarray(reduce(np.add, values.T, np.zeros(len(values), values.dtype)))


def medians(values: Matrix) -> Vector:
    """Of each row. For short rows, sorting them all is faster than NumPy's own."""
    middle = [(values.shape[1] - 1) // 2, values.shape[1] // 2]
    return np.asarray(np.sort(values, axis=1)[:, middle].mean(axis=1))


def last_true(mask: Mask) -> Indices:
    """The last column that is true in each row, or -1."""
    last = mask.shape[1] - 1 - mask[:, ::-1].argmax(axis=1)
    return np.where(mask[np.arange(len(mask)), last], last, -1)


def divide(numerator: Matrix | float, denominator: Matrix) -> Matrix:
    """The quotient, with NaN wherever the denominator is zero."""
    is_zero = denominator == 0
    return numerator / (np.where(is_zero, np.nan, denominator) if is_zero.any() else denominator)


def zero_for_nan(values: Matrix) -> Matrix:
    return np.where(np.isnan(values), 0, values)


def count_up_to(knots: Matrix, points: Matrix) -> Indices:
    """How many of its row's knots lie at or below each point."""
    if points.shape[1] <= FEW_POINTS:
        return np.asarray(np.count_nonzero(knots[:, None] <= points[:, :, None], axis=2))
    if len(knots) > 1 and _has_one_row(knots) and _has_one_row(points):
        return np.broadcast_to(count_up_to(knots[:1], points[:1]), points.shape)
    # A binary search, in all rows at once.
    bits = knots.shape[1].bit_length()
    padded = np.full((len(knots), 2**bits), np.nan)
    padded[:, 1 : knots.shape[1] + 1] = knots
    row_starts = np.arange(len(knots))[:, None] << bits
    found = np.broadcast_to(row_starts, points.shape).copy()
    for bit in reversed(range(bits)):
        found += (padded.take(found + 2**bit) <= points) * 2**bit
    return np.asarray(found - row_starts)


def _has_one_row(values: Matrix) -> bool:
    return bool((values == values[:1]).all())


def interval_of(knots: Matrix, points: Matrix) -> Indices:
    """The interval of its row's knots that holds each point; outside, the nearest interval."""
    return np.clip(count_up_to(knots, points) - 1, 0, np.maximum(lengths(knots) - 2, 0)[:, None])


def interval_ends(values: Matrix, intervals: Indices) -> tuple[Matrix, Matrix]:
    """The values at the start and at the end of the given intervals."""
    return gather(values, intervals), gather(values, intervals + 1)


def is_whole_age(ages: Matrix) -> Mask:
    return np.asarray(ages == np.clip(np.round(ages), 0, OLDEST_AGE))


def groupings(ages: Matrix, is_impossible: Mask) -> Iterator[tuple[Indices, Indices]]:
    """The sound rows that share their ages, and those ages. A batch has few such groupings."""
    is_whole = np.isnan(ages) | is_whole_age(ages)
    remaining = np.flatnonzero((is_whole & ~is_impossible).all(axis=1) & (lengths(ages) >= 2))
    padded = np.where(is_whole & ~np.isnan(ages), ages, -1).astype(np.intp)
    while remaining.size:
        first = padded[remaining[0]]
        is_alike = (padded[remaining] == first).all(axis=1)
        yield remaining[is_alike], first[first >= 0]
        remaining = remaining[~is_alike]


def by_single_age(ages: Matrix, values: Matrix, oldest: int) -> Matrix:
    """Each value in the column of its age, for rows that skip the ages that were not observed.

    There is a column for the age `oldest`, and one of NaN after all the ages.
    """
    width = int(min(np.nanmax(ages, initial=oldest), OLDEST_AGE)) + 2
    placed = np.full((len(ages), width), np.nan)
    if ages.shape[1] < width and ((ages == np.arange(ages.shape[1])) | np.isnan(values)).all():
        placed[:, : ages.shape[1]] = values
        return placed
    columns = np.where(is_whole_age(ages), ages, -1).astype(np.intp)
    np.put_along_axis(placed, columns, values, axis=1)
    placed[:, -1] = np.nan
    return placed

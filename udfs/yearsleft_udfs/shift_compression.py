"""The shift-compression model of adult deaths: Ediev, Sanderson and Scherbov (2018).

A base table's deaths move `shift` years later at the pivotal age, and spread `k` times as widely
around it. The equations' numbers are the paper's. A table is its ages, l(x) and e(x).
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.batches import Matrix, Vector, divide, lengths, pick, zero_for_nan
from yearsleft_udfs.expectancy import NOISE_BELOW_SURVIVORS, age_at_ex, ex_at_age
from yearsleft_udfs.life_table import deaths_of, is_open_group

ADULT_FROM_AGE = 20


class Estimate(NamedTuple):
    shift: Vector
    k: Vector


class ShiftedTable(NamedTuple):
    lx: Matrix
    dx: Matrix
    ex: Matrix


def estimate_shift_compression(
    base_ages: Matrix,
    base_lx: Matrix,
    base_ex: Matrix,
    ages: Matrix,
    lx: Matrix,
    ex: Matrix,
    pivot_age: Vector,
) -> Estimate:
    """The shift and k that lead from the base table to the other (Eqs. 27 and 28).

    The pivotal age has moved to where the ratio of remaining life's standard deviation to its mean
    is what it was. Of several such ages, the nearest counts. Only adult ages that 1% of adults
    reach are searched; NaN if there is none.
    """
    base_ratio = divide(remaining_life_sd(base_ages, base_lx, base_ex), base_ex)
    target = splines.monotone_spline(base_ages, base_ratio, pivot_age[:, None])
    gap = divide(remaining_life_sd(ages, lx, ex), ex) - target

    is_adult = ages >= ADULT_FROM_AGE
    adults = pick(lx, is_adult.argmax(axis=1))[:, None]
    is_searched = (is_adult & (lx >= NOISE_BELOW_SURVIVORS * adults))[:, :-1]
    moved_pivot = splines.nearest_root(ages, gap, is_searched, near=pivot_age)
    k = divide(ex_at_age(ages, ex, moved_pivot), ex_at_age(base_ages, base_ex, pivot_age))
    return Estimate(np.where(np.isnan(k), np.nan, moved_pivot - pivot_age), k)


def remaining_life_sd(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """The standard deviation of the ages at death above each age, in years.

    Remaining life's second moment is 2 ∫T / l. T(x) is integrated as a cubic with slope -l(x),
    and in the open group under a constant hazard.
    """
    tx, widths = lx * ex, np.diff(ages)
    closed = widths * (tx[:, :-1] + tx[:, 1:]) / 2 + widths**2 * np.diff(lx) / 12
    areas = np.where(is_open_group(ages), tx * ex, zero_for_nan(np.pad(closed, ((0, 0), (0, 1)))))
    variance = 2 * divide(np.cumsum(areas[:, ::-1], axis=1)[:, ::-1], lx) - ex**2
    return np.sqrt(np.where(variance >= 0, variance, np.nan))


def apply_shift_compression(
    ages: Matrix,
    lx: Matrix,
    ex: Matrix,
    shift: Vector,
    k: Vector,
    pivot_age: Vector,
    from_age: Vector,
) -> ShiftedTable:
    """The table after a shift and compression, at the same ages (Eqs. 3, 6 and 12).

    The model is for adults. Survival up to `from_age` stays as it is, and the survivors of Eq. 12
    are scaled to join it there, which changes no e(x) or dependency ratio from that age on.
    """
    stretch = np.where(k > 0, k, np.nan)[:, None]
    origin = pivot_age[:, None] + (ages - (pivot_age + shift)[:, None]) / stretch
    log_survivors, expectancy = _continued(ages, lx, ex, origin)
    expectancy *= stretch

    is_moved = ages >= from_age[:, None]
    join = is_moved.argmax(axis=1)
    survivors_at_join = np.where(is_moved.any(axis=1), pick(lx, join), np.nan)[:, None]
    moved_lx = survivors_at_join * np.exp(
        np.minimum(log_survivors - pick(log_survivors, join)[:, None], 0)
    )
    years_gained = survivors_at_join * pick(expectancy - ex, join)[:, None]
    new_ex = np.where(is_moved, expectancy, ex + divide(years_gained, lx))
    new_lx = np.where(is_moved, moved_lx, lx)

    is_unknown = (np.isnan(new_lx + new_ex) & ~np.isnan(ages)).any(axis=1)
    new_lx[is_unknown] = new_ex[is_unknown] = np.nan
    return ShiftedTable(new_lx, deaths_of(new_lx), new_ex)


def shift_at_age(shift: Vector, k: Vector, pivot_age: Vector, age: Vector) -> Vector:
    """How far the deaths at another age of the base table move (Eq. 4)."""
    return shift + (k - 1) * (age - pivot_age)


def age_of_no_shift(shift: Vector, k: Vector, pivot_age: Vector) -> Vector:
    """The age at which Eq. 4 is zero. The paper prints k - 1, but its example uses 1 - k."""
    return pivot_age + divide(shift, 1 - k)


def shifted_threshold(
    ages: Matrix, ex: Matrix, shift: Vector, k: Vector, pivot_age: Vector
) -> Vector:
    """The age that has the base table's e(x) of the pivotal age, after the change (Eq. 8)."""
    origin = age_at_ex(ages, ex, divide(ex_at_age(ages, ex, pivot_age), k))
    return pivot_age + shift + k * (origin - pivot_age)


def log_survivors_at(ages: Matrix, lx: Matrix, points: Matrix) -> Matrix:
    """ln l(x) between a table's ages."""
    return splines.monotone_spline(ages, np.log(np.where(lx > 0, lx, np.nan)), points)


def _continued(ages: Matrix, lx: Matrix, ex: Matrix, points: Matrix) -> tuple[Matrix, Matrix]:
    """ln l(x) and e(x) at any age: no deaths before the table, and a constant rate after it."""
    last = lengths(ages) - 1
    inside = np.clip(points, ages[:, :1], pick(ages, last)[:, None])
    years_before, years_after = np.maximum(inside - points, 0), np.maximum(points - inside, 0)
    log_survivors = log_survivors_at(ages, lx, inside)
    log_survivors -= divide(years_after, pick(ex, last)[:, None])
    return log_survivors, splines.monotone_spline(ages, ex, inside) + years_before

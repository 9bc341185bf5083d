"""The shift-compression model of adult deaths, by Ediev, Sanderson and Scherbov (2018).

A base table's deaths move `shift` years later at the pivotal age, and spread `k` times as widely
around it. The equations' numbers are the paper's. A table is given as its ages, l(x) and e(x). The
views set the pivotal age to 65.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.batches import Matrix, Vector, divide, lengths, pick
from yearsleft_udfs.expectancy import NOISE_BELOW_SURVIVORS, age_at_ex, ex_at_age
from yearsleft_udfs.life_table import deaths_of, remaining_life_variance
from yearsleft_udfs.life_table import remaining_life_sd as remaining_life_sd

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

        S(A) / e(A) = S(A0) / e(A0) of the base,  shift = A - A0,  k = e(A) / e(A0) of the base

    A0 is the pivotal age, and S the standard deviation of remaining life, with the spread within
    each year of age. If several ages A fit, the nearest to A0 counts. Only adult ages that 1% of
    adults reach are searched, and the result is NaN if none fits.
    """
    base_ratio = _relative_spread(base_ages, base_lx, base_ex)
    target = splines.monotone_spline(base_ages, base_ratio, pivot_age[:, None])
    gap = _relative_spread(ages, lx, ex) - target

    is_adult = ages >= ADULT_FROM_AGE
    adults = pick(lx, is_adult.argmax(axis=1))[:, None]
    is_searched = (is_adult & (lx >= NOISE_BELOW_SURVIVORS * adults))[:, :-1]
    moved_pivot = splines.nearest_root(ages, gap, is_searched, near=pivot_age)
    k = divide(ex_at_age(ages, ex, moved_pivot), ex_at_age(base_ages, base_ex, pivot_age))
    return Estimate(np.where(np.isnan(k), np.nan, moved_pivot - pivot_age), k)


def apply_shift_compression(
    ages: Matrix,
    lx: Matrix,
    ex: Matrix,
    shift: Vector,
    k: Vector,
    pivot_age: Vector,
    from_age: Vector,
) -> ShiftedTable:
    """The lists lx, dx and ex after a shift and compression, at the same ages (Eqs. 3, 6 and 12).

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
    """How far the deaths at another age of the base table move, in years (Eq. 4).

    shift + (k - 1)·(age - pivot_age)
    """
    return shift + (k - 1) * (age - pivot_age)


def age_of_no_shift(shift: Vector, k: Vector, pivot_age: Vector) -> Vector:
    """The age whose deaths do not move, at which Eq. 4 is zero.

        pivot_age + shift / (1 - k)

    The paper prints k - 1, but its own example needs this sign.
    """
    return pivot_age + divide(shift, 1 - k)


def shifted_threshold(
    ages: Matrix, ex: Matrix, shift: Vector, k: Vector, pivot_age: Vector
) -> Vector:
    """The age that, after the change, has the e(x) that the pivotal age had before it (Eq. 8)."""
    origin = age_at_ex(ages, ex, divide(ex_at_age(ages, ex, pivot_age), k))
    return pivot_age + shift + k * (origin - pivot_age)


def log_survivors_at(ages: Matrix, lx: Matrix, points: Matrix) -> Matrix:
    """ln l(x) between a table's ages."""
    return splines.monotone_spline(ages, np.log(np.where(lx > 0, lx, np.nan)), points)


def _relative_spread(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """Eq. 28 is for continuous ages. In whole years, part of a compression would seem a shift."""
    return divide(np.sqrt(remaining_life_variance(ages, lx, ex, is_continuous=True)), ex)


def _continued(ages: Matrix, lx: Matrix, ex: Matrix, points: Matrix) -> tuple[Matrix, Matrix]:
    """ln l(x) and e(x) at any age: no deaths before the table, and a constant rate after it."""
    last = lengths(ages) - 1
    inside = np.clip(points, ages[:, :1], pick(ages, last)[:, None])
    years_before, years_after = np.maximum(inside - points, 0), np.maximum(points - inside, 0)
    log_survivors = log_survivors_at(ages, lx, inside)
    log_survivors -= divide(years_after, pick(ex, last)[:, None])
    return log_survivors, splines.monotone_spline(ages, ex, inside) + years_before

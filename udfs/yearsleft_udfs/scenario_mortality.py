"""Life tables that follow from a standard table and an assumption.

The standard is given as its ages, l(x) and e(x), from birth. Its closed age groups keep their ax.
"""

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.batches import Indices, Mask, Matrix, Vector, divide, lengths, pick, row_sums
from yearsleft_udfs.life_table import Rates, is_open_group, years_before_death, years_lived
from yearsleft_udfs.shift_compression import ADULT_FROM_AGE

# Beyond these, nearly everyone dies in infancy or in the open age group.
LOWEST_E0, HIGHEST_E0 = 10, 130
WIDEST_INTERCEPT = 50.0
# Closer to 1, survivors could not be recovered from the rate.
HIGHEST_RISK = 1 - 1e-9
FEWEST_SURVIVORS = 1e-200


def brass_rates(ages: Matrix, lx: Matrix, ex: Matrix, e0: Vector) -> Rates:
    """The lists mx, qx and ax of the life table that has this e0 and the standard's age pattern.

        logit(1 - l(x)) = intercept + logit(1 - l(x) of the standard)

    This is the relational model of Brass (1971) with a slope of 1, as in Sanderson and Scherbov
    (2007), footnote 11. The intercept is solved for. The model applies within the open group too,
    where the standard has a constant hazard.
    """
    # Imported here, since every query registers these functions and few call them.
    from scipy.optimize.elementwise import find_root

    is_sound = _is_standard(ages, lx, ex) & (e0 >= LOWEST_E0) & (e0 <= HIGHEST_E0)
    alive = np.where(is_sound[:, None], divide(lx, lx[:, :1]), np.nan)
    ax, last = years_before_death(ages, lx, ex), lengths(ages) - 1
    is_closed = ~np.isnan(np.diff(ages, append=np.nan))
    # e0 is linear in the survivors: each lives the rest of the group before, and ax of their own.
    years_per_survivor = np.where(is_closed, ax, 0)
    years_per_survivor[:, 1:] += np.nan_to_num(np.diff(ages) - ax[:, :-1])
    odds = np.nan_to_num(1 / alive - 1)
    open_odds, open_ex = pick(odds, last), pick(ex, last)

    def excess_e0(intercept: Vector, rows: Indices) -> Vector:
        factor = np.exp(2 * intercept)
        closed = years_per_survivor[rows] / (1 + factor[:, None] * odds[rows])
        in_open = _brass_open_ex(open_odds[rows], open_ex[rows], factor)
        in_open /= 1 + factor * open_odds[rows]
        return np.asarray(row_sums(closed) + in_open - e0[rows])

    rows, factor = np.flatnonzero(is_sound), np.full(len(ages), np.nan)
    bracket, close = (-WIDEST_INTERCEPT, WIDEST_INTERCEPT), {"fatol": 1e-10}
    root = find_root(excess_e0, bracket, args=(rows,), tolerances=close)
    factor[rows] = np.where(root.success, np.exp(2 * root.x), np.nan)

    odds *= factor[:, None]
    qx = np.diff(odds, append=np.nan) / (1 + np.roll(odds, -1, axis=1))
    return _rates(ages, qx, ax, _brass_open_ex(open_odds, open_ex, factor))


def shifted_rates(
    ages: Matrix, lx: Matrix, ex: Matrix, shift: Vector, k: Vector, pivot_age: Vector
) -> Rates:
    """The lists mx, qx and ax after a shift and compression of adult deaths, however large.

    It differs from apply_shift_compression in that no death of childhood moves into adult life. The
    ages that the shift leaves empty get the standard's death rate at 20.
    """
    stretch = np.where(_is_standard(ages, lx, ex) & (k > 0), k, np.nan)[:, None]
    origin = pivot_age[:, None] + (ages - (pivot_age + shift)[:, None]) / stretch
    log_lx = np.log(np.where(lx > 0, lx, np.nan))
    hazard, last = -np.diff(log_lx, append=np.nan), lengths(ages) - 1
    first = (ages >= ADULT_FROM_AGE).argmax(axis=1)

    inside = np.clip(origin, pick(ages, first)[:, None], pick(ages, last)[:, None])
    rate_outside = np.where(
        origin < inside,
        pick(hazard / np.diff(ages, append=np.nan), first)[:, None],
        divide(1, pick(ex, last))[:, None],
    )
    moved = splines.monotone_spline(ages, log_lx, inside) - rate_outside * (origin - inside)
    hazard = np.where(ages >= ADULT_FROM_AGE, np.maximum(-np.diff(moved, append=np.nan), 0), hazard)
    open_ex = stretch * splines.monotone_spline(ages, ex, pick(inside, last)[:, None])
    return _rates(ages, -np.expm1(-hazard), years_before_death(ages, lx, ex), open_ex[:, 0])


def _is_standard(ages: Matrix, lx: Matrix, ex: Matrix) -> Mask:
    is_impossible = (lx <= 0) | (ex <= 0) | (np.diff(lx, append=np.nan) > 0)
    return np.asarray((ages[:, 0] == 0) & (lengths(ages) > 1) & ~is_impossible.any(axis=1))


def _brass_open_ex(odds: Vector, ex: Vector, factor: Vector) -> Vector:
    """The integral of the model's survivors over the open group, per person who reaches it."""
    reach = factor * (1 + odds)
    growth = (1 - factor) / reach
    # ln(1 + g) / g tends to 1, and g nears -1 only where the standard has no deaths before.
    safe = np.where(growth == 0, 1, np.maximum(growth, -1 + 1e-15))
    return np.asarray(ex * (1 + growth) * np.where(growth == 0, 1, np.log1p(safe) / safe))


def _rates(ages: Matrix, qx: Matrix, ax: Matrix, open_ex: Vector) -> Rates:
    """The table with these closed groups and this open one; NaN if it is beyond the limits."""
    is_open, widths = is_open_group(ages), np.nan_to_num(np.diff(ages, append=np.nan))
    qx, ax = np.where(is_open, 1, qx), np.where(is_open, open_ex[:, None], ax)
    lived = years_lived(widths, 1 - qx, qx, ax)
    alive = np.cumprod(np.pad(1 - qx[:, :-1], ((0, 0), (1, 0)), constant_values=1), axis=1)
    e0 = pick(np.cumsum(alive * lived, axis=1), lengths(ages) - 1)

    is_sound = (e0 > LOWEST_E0 - 1e-6) & (e0 < HIGHEST_E0 + 1e-6)
    is_sound &= ~(~is_open & (qx > HIGHEST_RISK) | (alive < FEWEST_SURVIVORS)).any(axis=1)
    return Rates(
        *(np.where(is_sound[:, None], each, np.nan) for each in (divide(qx, lived), qx, ax))
    )

"""The modal age at death and the spread of deaths around it, by Ediev (2013), Section 5.

The ages must be single, but need not all have been observed. The last is open if it is 110 or more.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    Matrix,
    Vector,
    by_single_age,
    divide,
    last_true,
    pick,
    row_sums,
    zero_for_nan,
)
from yearsleft_udfs.exposure import LOWEST_R2
from yearsleft_udfs.life_table import OPEN_AGE

FITTED_AGES = np.arange(60, 96)  # twin: the dbt macro ages_of_the_mode
YEARS_BELOW = 30
YOUNGEST_NEEDED, LAST_AGE_NEEDED = FITTED_AGES[0] - YEARS_BELOW, 101

YOUNGEST_PEAK = 50
SMOOTHED_AGES, SMOOTHING_DEGREE = 15, 5


class Mode(NamedTuple):
    modal_age: Vector
    sd_above_mode: Vector
    sd_below_mode: Vector
    r2: Vector
    peak_age: Vector


def modal_age(ages: Matrix, mx: Matrix) -> Mode:
    """The modal age at death M, and the spread of deaths on each side of it.

    - `modal_age` is where a parabola through d ln μ / dx - μ at ages 60 to 95 falls through zero
      (Eq. 2), and `r2` tells how well that parabola fits.
    - `sd_above_mode` is the root mean square of x - M over the deaths above M (Eq. 3).
    - `sd_below_mode` is the same over the 30 years below M (Eq. 4).
    - `peak_age` is the highest point of the smoothed d(x), from age 50 up.
    """
    rates = by_single_age(ages, np.where(mx >= 0, mx, np.nan), LAST_AGE_NEEDED)
    mode, r2 = _zero_of_equation_2(rates)

    age = np.arange(rates.shape[1])
    last = last_true(~np.isnan(rates))
    # Up to a gap the survivors are unknown, but every result needs only their ratios.
    hazard = zero_for_nan(rates)
    alive = np.exp(hazard - np.cumsum(hazard, axis=1))
    is_open = (age == last[:, None]) & (age >= OPEN_AGE)
    deaths = np.where(is_open, np.nan, alive * -np.expm1(-rates))

    open_deaths = np.where(last >= OPEN_AGE, pick(alive, last), 0)
    open_ex = np.where(last >= OPEN_AGE, divide(1, pick(rates, last)), 0)
    count, squares = _deaths_between(
        deaths, mode, mode, np.where(last < OPEN_AGE, last + 1.0, last)
    )
    squares += open_deaths * ((last + open_ex - mode) ** 2 + open_ex**2)
    above = np.where(last >= LAST_AGE_NEEDED, divide(squares, count + open_deaths), np.nan)
    count, squares = _deaths_between(deaths, mode, mode - YEARS_BELOW, mode)
    return Mode(mode, np.sqrt(above), np.sqrt(divide(squares, count)), r2, _peak(deaths))


def _zero_of_equation_2(rates: Matrix) -> tuple[Vector, Vector]:
    """Where a parabola through d ln μ / dx - μ at ages 60 to 95 falls through zero, and its R²."""
    positive = np.where(rates > 0, rates, np.nan)
    before, after = positive[:, FITTED_AGES - 1], positive[:, FITTED_AGES]
    excess = np.log(after / before) - np.sqrt(after * before)

    # 1, t and t² less its mean are orthogonal, so each has its own coefficient.
    t = FITTED_AGES - FITTED_AGES.mean()
    bend = t**2 - np.mean(t**2)
    mean = row_sums(excess) / len(t)
    b, a = (row_sums(excess * term) / (term @ term) for term in (t, bend))
    r2 = divide(b**2 * (t @ t) + a**2 * (bend @ bend), row_sums((excess - mean[:, None]) ** 2))

    c = mean - a * np.mean(t**2)
    discriminant = b**2 - 4 * a * c
    falling_root = divide(2 * c, np.sqrt(np.where(discriminant > 0, discriminant, np.nan)) - b)
    is_kept = (r2 >= LOWEST_R2) & (np.abs(falling_root) <= t[-1])
    return np.where(is_kept, FITTED_AGES.mean() + falling_root, np.nan), r2


def _deaths_between(
    deaths: Matrix, mode: Vector, start: Vector, end: Vector
) -> tuple[Vector, Vector]:
    """Their number, and their squared distances from the mode, spread evenly within each age."""
    ages = np.arange(YOUNGEST_NEEDED, deaths.shape[1] + 1)
    edges = np.minimum(np.maximum(ages, start[:, None]), end[:, None]) - mode[:, None]
    widths, squares = np.diff(edges), np.diff(edges * edges * edges) / 3
    inside = np.where(widths > 0, deaths[:, YOUNGEST_NEEDED:], 0)
    return row_sums(inside * widths), row_sums(inside * squares)


def _peak(deaths: Matrix) -> Vector:
    """The highest point of d(x) from 50 up, after Savitzky-Golay smoothing."""
    reach = SMOOTHED_AGES // 2
    weights = np.linalg.pinv(np.vander(np.arange(-reach, reach + 1), SMOOTHING_DEGREE + 1))[-1]
    old = deaths[:, YOUNGEST_PEAK - reach :]
    windows = np.lib.stride_tricks.sliding_window_view(old, SMOOTHED_AGES, axis=1)
    smoothed = sum(weight * windows[..., step] for step, weight in enumerate(weights))
    padded = np.pad(smoothed, ((0, 0), (1, 1)), constant_values=np.nan)
    top = np.where(np.isnan(padded), -1, padded).argmax(axis=1)
    # At either end of what was observed, a neighbour is NaN and there is no peak.
    before, height, after = (pick(padded, top + step) for step in (-1, 0, 1))
    vertex = divide(after - before, 2 * (2 * height - before - after))
    return np.asarray(YOUNGEST_PEAK + top - 0.5 + vertex)

"""Between an age and the life expectancy e(x) at that age, in years, in both directions.

One curve serves both, so each is the other's inverse: a monotone spline of age as a function
of e(x) (Založnik 2018), fitted on every stretch over which e(x) falls.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    Mask,
    Matrix,
    Vector,
    divide,
    interval_of,
    last_true,
    lengths,
    pick,
)
from yearsleft_udfs.splines import Piece, monotone_slopes

# From this age, a rise of e(x) among so few survivors comes from a handful of deaths.
NOISE_FROM_AGE = 80
NOISE_BELOW_SURVIVORS = 0.01


class ExCurve(NamedTuple):
    """What SQL needs, beside the knots, to evaluate the curve without Python."""

    slopes: Matrix  # d age / d e(x); NaN at knots that belong to no falling stretch
    highest_ex: Vector
    age_of_highest_ex: Vector


def ex_curve(ages: Matrix, ex: Matrix) -> ExCurve:
    """Fit the curve of each table."""
    change = np.diff(ex)
    noise = _noise(ages, ex)
    falls = (change < 0) & ~noise
    secants = np.diff(ages) / np.where(falls, change, np.nan)
    # The fit runs along ascending e(x), which is from the oldest age down.
    slopes = monotone_slopes(secants[:, ::-1])[:, ::-1]

    trusted = ~np.pad(noise, ((0, 0), (1, 0))) & ~np.isnan(ex)
    peak = last_true(ex == np.where(trusted, ex, -np.inf).max(axis=1, keepdims=True))
    return ExCurve(slopes, pick(ex, peak), pick(ages, peak))


def age_at_ex(ages: Matrix, ex: Matrix, target: Vector) -> Vector:
    """The oldest age at which e(x) falls through the target; NaN if it never does."""
    return _age_on_curve(ages, ex, ex_curve(ages, ex).slopes, target)


def ex_at_age(ages: Matrix, ex: Matrix, age: Vector) -> Vector:
    """e(x) at an exact age: on the spline where e(x) falls, else linear. NaN outside the table."""
    point = age[:, None]
    piece = Piece.of(ex, ages, ex_curve(ages, ex).slopes, interval_of(ages, point))
    linear = piece.x0 + (piece.x1 - piece.x0) * (point - piece.y0) / (piece.y1 - piece.y0)
    is_splined = (piece.x1 < piece.x0) & ~np.isnan(piece.m0 + piece.m1)
    is_between_knots = (piece.y0 < point) & (point < piece.y1)
    found = np.where(is_splined & is_between_knots, piece.solve(point), linear)[:, 0]
    return np.where((ages[:, 0] <= age) & (age <= pick(ages, lengths(ages) - 1)), found, np.nan)


def prospective_age(standard_ages: Matrix, standard_ex: Matrix, remaining_years: Vector) -> Vector:
    """The age with so many years left in a standard table (Sanderson and Scherbov 2007, Eq. 1).

    Whoever has more left than anyone in the standard gets the age of its highest e(x), as in
    their footnote 8.
    """
    curve = ex_curve(standard_ages, standard_ex)
    found = _age_on_curve(standard_ages, standard_ex, curve.slopes, remaining_years)
    return np.where(remaining_years > curve.highest_ex, curve.age_of_highest_ex, found)


def _age_on_curve(ages: Matrix, ex: Matrix, slopes: Matrix, target: Vector) -> Vector:
    point = target[:, None]
    is_splined = (np.diff(ex) < 0) & ~np.isnan(slopes[:, :-1] + slopes[:, 1:])
    oldest = last_true(is_splined & (ex[:, :-1] >= point) & (point >= ex[:, 1:]))
    found = Piece.of(ex, ages, slopes, np.maximum(oldest, 0)[:, None]).at(point)[:, 0]
    return np.where(oldest >= 0, found, np.nan)


def _noise(ages: Matrix, ex: Matrix) -> Mask:
    """The intervals from the first rise of e(x) at an age that almost nobody reaches."""
    # e(x) implies survival: with deaths at mid-interval, p = (e(x) - n/2) / (e(x+n) + n/2).
    half_span = np.diff(ages) / 2
    survival = np.clip(divide(ex[:, :-1] - half_span, ex[:, 1:] + half_span), 0, 1)
    almost_extinct = np.cumprod(survival, axis=1) < NOISE_BELOW_SURVIVORS
    noisy = (np.diff(ex) > 0) & (ages[:, :-1] >= NOISE_FROM_AGE) & almost_extinct
    return np.logical_or.accumulate(noisy, axis=1)

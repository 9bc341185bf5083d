"""Between an age and the life expectancy e(x) at that age, in years, in both directions.

One curve serves both directions, so each is the other's inverse. It is a monotone spline of age as
a function of e(x), as in Založnik (2018), fitted on every stretch of ages over which e(x) falls.
The SQL twins of these functions are in dbt_project/macros/indicators/curves.sql.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    Indices,
    Mask,
    Matrix,
    Vector,
    divide,
    interval_ends,
    interval_of,
    last_true,
    lengths,
    pick,
)
from yearsleft_udfs.splines import Piece, end_slopes, monotone_slopes

# From this age, a rise of e(x) among so few survivors comes from a handful of deaths.
NOISE_FROM_AGE = 80
NOISE_BELOW_SURVIVORS = 0.01


class ExCurve(NamedTuple):
    """What SQL needs, beside the knots, to evaluate the curve without Python."""

    slopes: Matrix  # d age / d e(x); NaN at knots that belong to no falling stretch
    highest_ex: Vector
    age_of_highest_ex: Vector


def ex_curve(ages: Matrix, ex: Matrix) -> ExCurve:
    """The spline of age against e(x), which the warehouse stores for its macros.

    `slopes` has its slope at each age. `highest_ex` and `age_of_highest_ex` tell where e(x) peaks.
    """
    noise = _noise(ages, ex)
    # The fit runs along ascending e(x), which is from the oldest age down.
    slopes = monotone_slopes(_secants(ages, ex, noise)[:, ::-1])[:, ::-1]
    return ExCurve(slopes, *_peak(ages, ex, noise))


def age_at_ex(ages: Matrix, ex: Matrix, target: Vector) -> Vector:
    """The age with `target` years left to live. With 15, this is the old-age threshold.

    Take the oldest age group, from x0 to x1, in which e(x) falls through the target. The age lies
    on a cubic through its two ends:

        w = e(x1) - e(x0)
        t = (target - e(x0)) / w
        age = x0 + (x1 - x0)·t²·(3 - 2t) + w·t·(1 - t)·(m0·(1 - t) - m1·t)

    m0 and m1 are the slopes of age against e(x) at the two ends. Each is the mean of the secants
    beside it, scaled back if the cubic would not be monotone (Fritsch and Carlson 1980). The result
    is NaN if e(x) never falls through the target.

    If e(x) rises at an age from 80 that under 1% reach, the ages from there on are left out.
    """
    remaining, secants = target[:, None], _secants(ages, ex, _noise(ages, ex))
    falls_through = ~np.isnan(secants) & (ex[:, :-1] >= remaining) & (remaining >= ex[:, 1:])
    oldest = last_true(falls_through)
    cubic = _piece(ages, ex, secants, np.maximum(oldest, 0)[:, None])
    return np.where(oldest >= 0, cubic.at(remaining)[:, 0], np.nan)


def ex_at_age(ages: Matrix, ex: Matrix, age: Vector) -> Vector:
    """e(x) at any exact age within the table. It is on the spline where e(x) falls, else linear."""
    point = age[:, None]
    piece = _piece(ages, ex, _secants(ages, ex, _noise(ages, ex)), interval_of(ages, point))
    linear = piece.x0 + (piece.x1 - piece.x0) * (point - piece.y0) / (piece.y1 - piece.y0)
    is_splined = (piece.x1 < piece.x0) & ~np.isnan(piece.m0 + piece.m1)
    is_splined &= (piece.y0 < point) & (point < piece.y1)
    found = np.where(is_splined, piece.solve(point) if is_splined.any() else 0, linear)[:, 0]
    return np.where((ages[:, 0] <= age) & (age <= pick(ages, lengths(ages) - 1)), found, np.nan)


def prospective_age(standard_ages: Matrix, standard_ex: Matrix, remaining_years: Vector) -> Vector:
    """The age with so many years left in a standard table (Sanderson and Scherbov 2007, Eq. 1).

    Whoever has more left than anyone in the standard gets the age of its highest e(x), as in
    their footnote 8.
    """
    # Twin: the dbt macro ages_in_standard.
    highest_ex, its_age = _peak(standard_ages, standard_ex, _noise(standard_ages, standard_ex))
    found = age_at_ex(standard_ages, standard_ex, remaining_years)
    return np.where(remaining_years > highest_ex, its_age, found)


def _peak(ages: Matrix, ex: Matrix, noise: Mask) -> tuple[Vector, Vector]:
    trusted = ~np.pad(noise, ((0, 0), (1, 0))) & ~np.isnan(ex)
    peak = last_true(ex == np.where(trusted, ex, -np.inf).max(axis=1, keepdims=True))
    return pick(ex, peak), pick(ages, peak)


def _secants(ages: Matrix, ex: Matrix, noise: Mask) -> Matrix:
    """d age / d e(x) where e(x) falls, and NaN elsewhere."""
    change = np.diff(ex)
    change[(change >= 0) | noise] = np.nan
    return np.diff(ages) / change


def _piece(ages: Matrix, ex: Matrix, secants: Matrix, intervals: Indices) -> Piece:
    older, younger = end_slopes(secants[:, ::-1], secants.shape[1] - 1 - intervals)
    return Piece(*interval_ends(ex, intervals), *interval_ends(ages, intervals), younger, older)


def _noise(ages: Matrix, ex: Matrix) -> Mask:
    """The intervals from the first rise of e(x) at an age that almost nobody reaches."""
    noise = (ex[:, 1:] > ex[:, :-1]) & (ages[:, :-1] >= NOISE_FROM_AGE)
    rows = np.flatnonzero(noise.any(axis=1))
    # e(x) implies survival: with deaths at mid-interval, p = (e(x) - n/2) / (e(x+n) + n/2).
    half_span = np.diff(ages[rows]) / 2
    survival = np.clip(divide(ex[rows, :-1] - half_span, ex[rows, 1:] + half_span), 0, 1)
    almost_extinct = np.cumprod(survival, axis=1) < NOISE_BELOW_SURVIVORS
    noise[rows] = np.logical_or.accumulate(noise[rows] & almost_extinct, axis=1)
    return noise

"""The monotone cubic spline of Fritsch and Carlson (1980), as R's `monoH.FC` defines it.

SciPy's PCHIP starts from harmonic means of the secants, and is a different curve. The SQL twins of
these functions are in dbt_project/macros/indicators/curves.sql.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    FEW_POINTS,
    Indices,
    Mask,
    Matrix,
    Vector,
    divide,
    gather,
    interval_ends,
    interval_of,
    zero_for_nan,
)

# Narrows an interval of five years to less than 1e-14.
BISECTIONS = 50


class Piece(NamedTuple):
    """Cubics from (x0, y0) with slope m0 to (x1, y1) with slope m1."""

    x0: Matrix
    x1: Matrix
    y0: Matrix
    y1: Matrix
    m0: Matrix
    m1: Matrix

    @classmethod
    def of(cls, xs: Matrix, ys: Matrix, slopes: Matrix, intervals: Indices) -> "Piece":
        return cls(
            *interval_ends(xs, intervals),
            *interval_ends(ys, intervals),
            *interval_ends(slopes, intervals),
        )

    @classmethod
    def fitted(cls, xs: Matrix, ys: Matrix, secants: Matrix, intervals: Indices) -> "Piece":
        return cls(
            *interval_ends(xs, intervals),
            *interval_ends(ys, intervals),
            *end_slopes(secants, intervals),
        )

    def at(self, x: Matrix) -> Matrix:
        """The value at x, continued as a straight line beyond either end."""
        t = divide(x - self.x0, self.x1 - self.x0)
        before, after = self.y0 + self.m0 * (x - self.x0), self.y1 + self.m1 * (x - self.x1)
        return np.where(t < 0, before, np.where(t > 1, after, self._cubic(t)))

    def solve(self, y: Matrix) -> Matrix:
        """The x at which a piece that climbs from y0 to y1 reaches y."""
        width, rise, needed = self.x1 - self.x0, self.y1 - self.y0, y - self.y0
        c, a = width * self.m0, width * (self.m0 + self.m1) - 2 * rise
        b, t = rise - a - c, np.full(y.shape, 0.5)
        for halving in range(2, BISECTIONS + 2):
            t += np.sign(needed - ((a * t + b) * t + c) * t) / 2**halving
        return self.x0 + t * width

    def _cubic(self, t: Matrix) -> Matrix:
        bend = (self.x1 - self.x0) * t * (1 - t) * (self.m0 * (1 - t) - self.m1 * t)
        return self.y0 + (self.y1 - self.y0) * t * t * (3 - 2 * t) + bend


def monotone_slopes(secants: Matrix) -> Matrix:
    """The spline's slope at each knot, from the secants between knots in ascending x.

    A slope starts as the mean of the secants beside it, and is scaled back only where the
    cubic would overshoot. A NaN secant separates stretches, and each is fitted on its own.
    """
    slopes = _mean_secants(secants)
    # Mending an interval changes the next one, so they go in order. Most need nothing.
    is_steep = _is_steep(slopes, secants)
    for interval in np.flatnonzero(is_steep.any(axis=0)):
        rows = np.flatnonzero(is_steep[:, interval])
        ends, secant = slopes[rows, interval : interval + 2], secants[rows, interval]
        size = np.hypot(ends[:, 0], ends[:, 1])
        factor = 3 * np.abs(secant) / np.where(size > 0, size, 1)
        factor[~_overshoots(ends[:, 0], ends[:, 1], secant)] = 1
        slopes[rows, interval : interval + 2] = ends * factor[:, None]
    return slopes


def end_slopes(secants: Matrix, intervals: Indices) -> tuple[Matrix, Matrix]:
    """The slopes at both ends of some intervals. Few rows need the whole spline for that."""
    if intervals.shape[1] > FEW_POINTS:
        return interval_ends(monotone_slopes(secants), intervals)
    around = (intervals[:, :, None] + np.arange(-2, 3)).reshape(len(secants), -1)
    inside = np.clip(around, 0, secants.shape[1] - 1)
    near = np.where(around == inside, np.take_along_axis(secants, inside, 1), np.nan).reshape(-1, 5)
    slopes = _mean_secants(near)
    start, end = (slopes[:, knot].reshape(intervals.shape) for knot in (2, 3))
    is_steep = _is_steep(slopes, near)[:, 1:4].reshape(len(intervals), -1)
    rows = np.flatnonzero(is_steep.any(axis=1))
    start[rows], end[rows] = interval_ends(monotone_slopes(secants[rows]), intervals[rows])
    return start, end


def monotone_spline(xs: Matrix, ys: Matrix, points: Matrix) -> Matrix:
    """The spline through (xs, ys) at the given points. Beyond its ends it is a straight line."""
    return Piece.fitted(xs, ys, np.diff(ys) / np.diff(xs), interval_of(xs, points)).at(points)


def nearest_root(xs: Matrix, ys: Matrix, is_searched: Mask, near: Vector) -> Vector:
    """The zero of the spline through (xs, ys) that is nearest a point, in the given intervals."""
    before, after = ys[:, :-1], ys[:, 1:]
    crossing = np.nonzero(is_searched & (before * after <= 0))
    x0, x1, y0, y1 = xs[:, :-1][crossing], xs[:, 1:][crossing], before[crossing], after[crossing]
    distance = np.full(before.shape, np.inf)
    distance[crossing] = abs(x0 + (x1 - x0) * zero_for_nan(divide(y0, y0 - y1)) - near[crossing[0]])
    nearest = distance.argmin(axis=1)[:, None]
    # Solving needs a piece that climbs.
    climbing = ys * np.where(gather(ys, nearest + 1) < gather(ys, nearest), -1, 1)
    piece = Piece.fitted(xs, climbing, np.diff(climbing) / np.diff(xs), nearest)
    root = np.where(piece.y0 == 0, piece.x0, piece.solve(np.zeros(nearest.shape)))
    root = np.where(piece.y1 == 0, piece.x1, root)
    return np.where(np.isfinite(distance.min(axis=1)), root[:, 0], np.nan)


class SharedKnots:
    """As monotone_spline, for many fits that all have the same xs and the same points."""

    def __init__(self, xs: Vector, points: Vector) -> None:
        self.widths = np.diff(xs)
        self.left = interval_of(xs[None], points[None])[0]
        # The spline is linear in each piece's two values and two slopes.
        x0, x1 = xs[self.left], xs[self.left + 1]
        self.weights = [Piece(x0, x1, *unit).at(points) for unit in np.eye(4)]

    def through(self, ys: Matrix) -> Matrix:
        slopes = monotone_slopes(np.diff(ys) / self.widths)
        y0, y1, m0, m1 = self.weights
        left, right = self.left, self.left + 1
        return y0 * ys[:, left] + y1 * ys[:, right] + m0 * slopes[:, left] + m1 * slopes[:, right]


def _mean_secants(secants: Matrix) -> Matrix:
    slopes = np.empty((len(secants), secants.shape[1] + 1))
    slopes[:, 0], slopes[:, -1] = secants[:, 0], secants[:, -1]
    left, right = secants[:, :-1], secants[:, 1:]
    slopes[:, 1:-1] = (np.fmin(left, right) + np.fmax(left, right)) / 2
    return slopes


def _is_steep(slopes: Matrix, secants: Matrix) -> Mask:
    """Where a slope is three times the secant. No other interval overshoots, now or once mended."""
    sizes = np.abs(slopes)
    return np.asarray(np.maximum(sizes[:, :-1], sizes[:, 1:]) >= 3 * np.abs(secants))


def _overshoots(start: Matrix, end: Matrix, secant: Matrix) -> Mask:
    """Whether the end slopes lie outside Fritsch and Carlson's region of monotone cubics."""
    start_excess, end_excess = 2 * start + end - 3 * secant, start + 2 * end - 3 * secant
    too_steep = (start_excess * secant > 0) & (end_excess * secant > 0)
    turns_back = start * (start_excess + end_excess) < start_excess**2
    return np.asarray((secant == 0) | too_steep & turns_back)

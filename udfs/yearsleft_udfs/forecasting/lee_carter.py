"""The model of Lee and Carter (1992), log m(x, t) = a(x) + b(x)·k(t), and two other ways to fit it.

Each function fits a stack of series at once. Its arrays are by series, year and age group.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Indices, Matrix, Surface, Vector
from yearsleft_udfs.from_rates import table_of

MOST_ROUNDS, SMALLEST_STEP = 2000, 1e-9
# No real series needs more than a factor of e to this power on any rate to meet its e0.
WIDEST_ADJUSTMENT, GRID_POINTS = 3.0, 400


class Terms(NamedTuple):
    a: Matrix
    b: Matrix  # adds up to 1
    k: Matrix

    @property
    def log_rates(self) -> Surface:
        return self.a[:, None] + self.k[:, :, None] * self.b[:, None]


def without_zeros(mx: Surface) -> Surface:
    """A zero becomes the mean of the nearest rates before and after it in time.

    An age with no deaths in any year is interpolated between the ages beside it.
    """
    years = np.arange(mx.shape[1])[:, None]
    before = np.maximum.accumulate(np.where(mx > 0, years, 0), axis=1)
    after = np.minimum.accumulate(np.where(mx > 0, years, years[-1])[:, ::-1], axis=1)[:, ::-1]
    nearest = np.array([np.take_along_axis(mx, each, axis=1) for each in (before, after)])
    filled = nearest.sum(axis=0) / np.maximum(np.count_nonzero(nearest, axis=0), 1)
    for series in filled:
        known, empty = np.flatnonzero(series[0]), np.flatnonzero(series[0] == 0)
        series[:, empty] = np.exp(np.interp(empty, known, np.log(series[:, known]).mean(axis=0)))
    return np.asarray(filled)


def by_singular_vectors(mx: Surface) -> Terms:
    """a is the mean log rate, and b and k the first singular vectors of what is left."""
    logs = np.log(mx)
    a = logs.mean(axis=1)
    by_year, sizes, by_age = np.linalg.svd(logs - a[:, None], full_matrices=False)
    return _scaled(Terms(a, by_age[:, 0], sizes[:, :1] * by_year[:, :, 0]))


def k_for_e0(terms: Terms, ages: Indices, e0: Matrix, women: Vector) -> Matrix:
    """The k that gives each year its e0 (Lee and Miller 2001); NaN where none does."""
    # Imported here, since every query registers the functions and few call them.
    from scipy.optimize.elementwise import find_root

    def e0_of(k: Vector, series: Indices) -> Vector:
        rates = np.exp(np.clip(terms.a[series] + k[:, None] * terms.b[series], -30, 1))
        return table_of(ages, rates, women[series]).ex[:, 0]

    # e0 can rise and fall again with k, so a grid finds the crossing that is nearest the first k.
    reach = WIDEST_ADJUSTMENT / np.abs(terms.b).max(axis=1)
    grid = np.linspace(terms.k.min(axis=1) - reach, terms.k.max(axis=1) + reach, GRID_POINTS).T
    on_grid = e0_of(grid.ravel(), np.repeat(np.arange(len(e0)), GRID_POINTS)).reshape(grid.shape)
    crosses = np.diff(on_grid[:, None] > e0[:, :, None], axis=2)
    distance = np.where(crosses, np.abs(grid[:, None, :-1] - terms.k[:, :, None]), np.inf)
    nearest, series = distance.argmin(axis=2).ravel(), np.repeat(np.arange(len(e0)), e0.shape[1])
    root = find_root(
        lambda k, series, wanted: e0_of(k, series) - wanted,
        (grid[series, nearest], grid[series, nearest + 1]),
        args=(series, e0.ravel()),
        tolerances={"fatol": 1e-10},
    )
    return np.where(root.success, root.x, np.nan).reshape(e0.shape)


def by_poisson_likelihood(deaths: Surface, exposures: Surface) -> Terms:
    """Newton's steps for a, k and b in turn (Brouhns, Denuit and Vermunt 2002).

    A series is NaN if its likelihood has no maximum, as when an age has next to no deaths.
    """
    a, b, k = by_singular_vectors(without_zeros(deaths / exposures))
    is_open = (deaths.sum(axis=1) > 0).all(axis=1)
    has_maximum = np.zeros(len(a), dtype=bool)
    # Without a maximum the terms run away, until they overflow or the rounds are over.
    with np.errstate(all="ignore"):
        for _ in range(MOST_ROUNDS):
            if not (rows := np.flatnonzero(is_open)).size:
                break
            before = Terms(a[rows], b[rows], k[rows])
            a[rows], b[rows], k[rows] = after = _improved(before, deaths[rows], exposures[rows])
            step = np.abs(after.log_rates - before.log_rates).max(axis=(1, 2))
            has_maximum[rows], is_open[rows] = step < SMALLEST_STEP, step >= SMALLEST_STEP
    return Terms(*(np.where(has_maximum[:, None], each, np.nan) for each in (a, b, k)))


def _improved(terms: Terms, deaths: Surface, exposures: Surface) -> Terms:
    a, b, k = terms

    def expected() -> Surface:
        return np.asarray(exposures * np.exp(Terms(a, b, k).log_rates))

    a = a + np.log(deaths.sum(axis=1) / expected().sum(axis=1))
    fitted = expected()
    k = k + ((deaths - fitted) * b[:, None]).sum(axis=2) / (fitted * b[:, None] ** 2).sum(axis=2)
    a, k = a + b * k.mean(axis=1, keepdims=True), k - k.mean(axis=1, keepdims=True)
    fitted, by_year = expected(), k[:, :, None]
    b = b + ((deaths - fitted) * by_year).sum(axis=1) / (fitted * by_year**2).sum(axis=1)
    return _scaled(Terms(a, b, k))


def _scaled(terms: Terms) -> Terms:
    # Only the product counts, so a b that adds up to nothing can stay as it is.
    total = terms.b.sum(axis=1, keepdims=True)
    total = np.where(np.abs(total) > 1e-6, total, 1)
    return Terms(terms.a, terms.b / total, terms.k * total)

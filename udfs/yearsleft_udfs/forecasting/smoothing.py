"""Log death rates that are smooth over age, and finite where nobody died.

A pattern by age is corrected by the ratio of the actual deaths to those that it implies, first over
wide stretches of age and then over narrow ones. A stretch with few deaths corrects it little. So a
large population keeps its detail, and a small one borrows it from its other ages and years.
"""

from functools import cache

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector, divide
from yearsleft_udfs.forecasting.records import AGES, EXACT_AGES
from yearsleft_udfs.life_table import life_table_rates
from yearsleft_udfs.usual_mortality import MIDDLE

# For each stretch, its width in years of age and the deaths at which it counts for half.
STRETCHES_OF_PATTERN = ((20, 1), (8, 2), (3, 4), (3, 4), (1, 25))
STRETCHES_OF_YEAR = ((20, 10), (6, 25), (2.5, 50))
INFANT_DEATHS_FOR_HALF = 10
MOST_BIRTHS = 1e8
GROUPS_JUDGED = np.arange(5, 76, 5)


def smooth_log_rates(years: Vector, lx: Matrix, ex: Matrix) -> Matrix:
    """For one sex of one place, with a row for each year."""
    mx = life_table_rates(np.broadcast_to(EXACT_AGES, lx.shape), lx, ex).mx
    alive = (lx / lx[:, :1]).mean(axis=0)
    exposed = alive * _likely_births(alive * mx)
    # The rates of a village's open group can be anything.
    deaths = exposed * np.minimum(mx, 2)
    all_deaths, change = deaths.sum(axis=0, keepdims=True), np.ones(mx.shape)
    # The second round knows how each age has changed, and need not draw a year towards the mean.
    for _ in range(2):
        usual = MIDDLE[None, AGES]
        pattern = _corrected(usual, all_deaths, exposed * change.sum(axis=0), STRETCHES_OF_PATTERN)
        logs = np.log(_corrected(pattern * change, deaths, exposed, STRETCHES_OF_YEAR))
        change = np.exp(np.outer(years - years.mean(), slopes(years, logs)))
    return np.asarray(logs)


def slopes(years: Vector, values: Matrix) -> Vector:
    """Each column's change a year, by least squares."""
    centred = years - years.mean()
    return np.asarray(centred @ values / (centred @ centred))


@cache
def neighbours(width: float) -> Matrix:
    """Gaussian weights between ages, with a peak of 1. Infants stand alone."""
    weights = np.exp(-0.5 * ((AGES[:, None] - AGES) / width) ** 2)
    weights[0, 1:] = weights[1:, 0] = 0
    return np.asarray(weights)


def over_ages(values: Matrix, width: float) -> Matrix:
    """The weighted mean around each age."""
    return np.asarray(values @ neighbours(width) / neighbours(width).sum(axis=0))


def _corrected(
    rates: Matrix, deaths: Matrix, exposed: Vector, stretches: tuple[tuple[float, float], ...]
) -> Matrix:
    level = deaths.sum(axis=1, keepdims=True) / (exposed * rates).sum(axis=1, keepdims=True)
    rates = rates * level
    for width, for_half in stretches:
        prior = np.where(AGES == 0, min(for_half, INFANT_DEATHS_FOR_HALF), for_half)
        actual, implied = (each @ neighbours(width) for each in (deaths, exposed * rates))
        rates = rates * (actual + prior) / (implied + prior)
    return rates


def _likely_births(deaths_per_birth: Matrix) -> float:
    """The size of a stationary population whose rates would be this uneven by chance alone."""
    deaths = np.add.reduceat(deaths_per_birth, GROUPS_JUDGED, axis=1)[:, :-1]
    usual = deaths.mean(axis=0)
    ratios, variances = divide(deaths, usual), divide(1, usual)
    bends = ratios[:, 1:-1] - (ratios[:, :-2] + ratios[:, 2:]) / 2
    squares = bends**2 / (variances[1:-1] + (variances[:-2] + variances[2:]) / 4)
    if np.isnan(squares).all():
        return 1.0
    # The median passes over wars and epidemics.
    return 1 / max(float(np.median(np.nanmean(squares, axis=1))), 1 / MOST_BIRTHS)

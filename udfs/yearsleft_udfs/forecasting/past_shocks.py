"""How a place's log rates have strayed from their trend, at all ages and in all sexes together.

The changes between tables are split into principal components, called factors here. Each is a
random walk with drift that is observed with noise. The walk's steps last. The noise, such as chance
in a small population or a bad winter, passes, and must not be added up over the years.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Matrix, Surface, Vector, pick
from yearsleft_udfs.life_table import deaths_of

FACTORS = 8
# The noise's possible shares of a factor's variance, all equally likely beforehand. They crowd at
# both ends, since most series are nearly all walk or nearly all noise.
PASSING_SHARES = np.sin(np.pi / 2 * np.linspace(0.025, 0.975, 20)) ** 2


class PastShocks(NamedTuple):
    loadings: Surface  # by factor, sex and age
    at_jump_off: Vector
    lasting: Vector
    passing: Vector
    last_noise: Matrix  # what the last table's log rates owe to noise, by sex and age


def estimate(years: Vector, logs: Surface, lx: Matrix) -> PastShocks:
    """`logs` is by sex, year and age. `lx` has each sex's last survivors."""
    steps = np.diff(years)
    changes = np.diff(logs, axis=1).transpose(1, 0, 2)
    changes = changes - steps[:, None, None] * changes.sum(axis=0) / steps.sum()
    per_year = changes / np.sqrt(steps)[:, None, None]

    # The first factors are those of the ages at which people die.
    weighted = (per_year * np.sqrt(_importance(lx))).reshape(len(steps), -1)
    # Taking out the drift leaves one factor fewer than there are changes.
    factors = np.linalg.svd(weighted, full_matrices=False)[0][:, : len(steps) - 1]
    # A singular vector's sign is arbitrary, and must not change the paths of a seed.
    factors = factors * np.sign(pick(factors.T, np.abs(factors).argmax(axis=0)))
    loadings = np.tensordot(factors, per_year, (0, 0))
    *variances, last_noise = _walk_and_noise(steps, factors * np.sqrt(steps)[:, None])
    at_jump_off, lasting, passing = (np.sqrt(each[:FACTORS]) for each in variances)
    return PastShocks(
        loadings[:FACTORS], at_jump_off, lasting, passing, np.tensordot(last_noise, loadings, 1)
    )


def _importance(lx: Matrix) -> Matrix:
    """Each age's share of the deaths, and of the years of life that they cost."""
    deaths = deaths_of(lx) / lx[:, :1]
    lost = deaths * np.cumsum(lx[:, ::-1], axis=1)[:, ::-1] / lx
    return np.asarray(deaths + lost / lost.sum(axis=1, keepdims=True))


def _walk_and_noise(steps: Vector, changes: Matrix) -> list[Vector]:
    """For each column: the variances of the last level, a step and the noise, and the last noise.

    They are averaged over the noise's possible shares, by the restricted likelihood of each.
    """
    count, share = len(steps), PASSING_SHARES[:, None]
    of_noise = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    covariance = (1 - share[..., None]) * np.diag(steps) + share[..., None] * of_noise
    inverse = np.linalg.inv(covariance)
    of_drift = inverse @ steps
    information = of_drift @ steps
    beside_drift = inverse - of_drift[:, :, None] * of_drift[:, None] / information[:, None, None]

    scores = beside_drift @ changes
    variance = np.maximum((scores * changes).sum(axis=1) / (count - 1), 1e-300)
    deviance = (np.linalg.slogdet(covariance)[1] + np.log(information))[:, None]
    deviance = deviance + (count - 1) * np.log(variance)
    weights = np.exp((deviance.min(axis=0) - deviance) / 2)
    by_share = [
        variance * share * (1 - share * beside_drift[:, -1, -1:]),
        variance * (1 - share),
        variance * share,
        share * scores[:, -1],
    ]
    return [np.average(each, axis=0, weights=weights) for each in by_share]

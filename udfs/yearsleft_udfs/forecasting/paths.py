"""Random paths of death rates around the central one, a year at a time."""

import hashlib
from collections.abc import Iterator

import numpy as np

from yearsleft_udfs.batches import Matrix, Surface, Vector
from yearsleft_udfs.forecasting.path_tables import Paths
from yearsleft_udfs.forecasting.records import HIGHEST_RATE, LOWEST_RATE, Fit, Shocks

LOG_LIMITS = np.log([LOWEST_RATE, HIGHEST_RATE], dtype=np.float32)


def generator(seed: int, location: str) -> np.random.Generator:
    """Each place has its own numbers, so that no other place can change them."""
    return np.random.default_rng([seed, *hashlib.sha256(location.encode()).digest()])


def factors(
    shocks: Shocks, first_step: float, count: int, random: np.random.Generator
) -> Iterator[Matrix]:
    """Each year's factors, with a column for each path.

    Half the paths mirror the others, which keeps their median on the central path.
    """
    half = (count + 1) // 2

    def draw(sizes: Vector) -> Matrix:
        return sizes[:, None] * random.standard_normal((len(sizes), half))

    # A variance that is estimated from few tables gives Student's distribution.
    freedom = shocks.degrees_of_freedom
    scale = np.sqrt(freedom / random.chisquare(freedom, half)) if freedom else 1
    level, pace, step = scale * draw(shocks.at_jump_off), draw(shocks.of_pace), first_step
    while True:
        level = level + step * pace + np.sqrt(step) * scale * draw(shocks.lasting)
        found = level + scale * draw(shocks.passing)
        yield np.hstack([found, -found])[:, :count]
        renewed = np.sqrt(1 - shocks.pace_memory**2) * draw(shocks.of_pace)
        pace, step = shocks.pace_memory * pace + renewed, 1


def rates(
    fit: Fit, central: Surface, share_of_women: Matrix | None, by_year: Iterator[Matrix]
) -> Iterator[Paths]:
    """Each year's rates, from the central ones by sex, year and age."""
    loadings = np.array([each.loadings.T for each in fit.courses], np.float32)
    logs, fitted = np.log(central).astype(np.float32), len(loadings)
    for year, found in zip(range(logs.shape[1]), by_year, strict=False):
        mx = np.empty((logs.shape[2], len(logs), found.shape[1]), np.float32)
        own = mx[:, :fitted]
        for sex in range(fitted):
            own[:, sex] = loadings[sex] @ found.astype(np.float32)
        own += logs[:fitted, year].T[:, :, None]
        np.exp(np.clip(own, LOG_LIMITS[0], LOG_LIMITS[1], own), own)
        if share_of_women is not None:
            both = np.subtract(mx[:, 0], mx[:, 1], mx[:, 2])
            both *= share_of_women[year, :, None].astype(np.float32)
            both += mx[:, 1]
        yield mx

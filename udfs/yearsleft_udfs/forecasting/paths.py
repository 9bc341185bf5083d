"""Random paths of death rates around the central one, a year at a time."""

import hashlib
from collections.abc import Iterator

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector
from yearsleft_udfs.forecasting.path_tables import Paths
from yearsleft_udfs.forecasting.records import HIGHEST_RATE, LOWEST_RATE, Course, Shocks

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
        return sizes[:, None] * random.standard_normal((len(sizes), half), np.float32)

    # A variance that is estimated from few tables gives Student's distribution.
    freedom = shocks.degrees_of_freedom
    scale = np.sqrt(freedom / random.chisquare(freedom, half)) if freedom else 1
    level, pace, step = scale * draw(shocks.at_jump_off), draw(shocks.of_pace), first_step
    while True:
        level = level + step * pace + np.sqrt(step) * scale * draw(shocks.lasting)
        found = level + scale * draw(shocks.passing)
        yield np.hstack([found, -found])[:, :count]
        renewed = np.sqrt(1 - shocks.pace_memory**2) * draw(shocks.of_pace)
        level, pace, step = shocks.memory[:, None] * level, shocks.pace_memory * pace + renewed, 1


def rates(
    courses: list[Course], central: Matrix, share_of_women: Vector | None, factors: Matrix
) -> Paths:
    """One year's rates, from its central ones by sex and age. Those may leave out young ages."""
    sexes, ages = central.shape
    mx = np.empty((sexes, ages, factors.shape[1]), np.float32)
    # The central log rate is one more loading, whose factor is 1 on every path.
    with_one = np.vstack([factors, np.ones(factors.shape[1])])
    for course, own, logs in zip(courses, mx, np.log(central), strict=False):
        # In single precision, the product's last digit would depend on the number of threads.
        own[:] = np.vstack([course.loadings[:, -ages:], logs]).T @ with_one
        np.exp(own.clip(LOG_LIMITS[0], LOG_LIMITS[1], own), own)
    if share_of_women is not None:
        women, men, both = mx
        np.subtract(women, men, both)
        both *= share_of_women[-ages:, None].astype(np.float32)
        both += men
    return mx.transpose(1, 0, 2)

"""A cohort-component projection that changes another one's mortality, and nothing else.

Ages are single, from 0, and the last is open.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Indices, Mask, Matrix, Surface, Vector, divide, lengths
from yearsleft_udfs.life_table import person_years

# From here up, what a base does not explain by deaths is mostly error, which grows with the cohort.
MIGRATION_IS_A_RATE_FROM = 80


class BaseStep(NamedTuple):
    """One year of the base, from which its births and net migration follow."""

    open_age: Indices  # of the year before
    counted: Matrix  # NaN in a year that has no count
    expected: Matrix  # the survivors under the base's own mortality
    is_by_rate: Mask  # where the difference is kept as a share of the cohort, not as a number


def survival_ratios(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """L(x) / L(x - 1): the share of those a year younger who live to be x. At 0, of the births.

    The open group's is T(x) / T(x - 1), for everyone who is at most a year younger.
    """
    is_single = (ages == np.arange(ages.shape[1])).sum(axis=1) == lengths(ages)
    lived = np.where(is_single[:, None], person_years(lx, ex), np.nan)
    before = np.column_stack([lx[:, 0], lived[:, :-1]])
    is_open = np.isnan(np.diff(ages, append=np.nan))
    return divide(lived, before + np.where(is_open, lived, 0))


def project_population(
    population: Surface, base_survival: Surface, survival: Surface, part_of_year: Vector
) -> Surface:
    """The base's population in each year, had it lived under other survival ratios since the first.

    The first three arguments are tables of years by ages. After the first year, the population's
    rows may be missing. It is counted when `part_of_year` has passed, so each step uses the ratios
    of two years. Births and net migration stay those of the base. Net migration is the base's
    population, less the survivors that its own mortality would leave.
    """
    result = np.full(population.shape, np.nan)
    result[:, 0] = own = population[:, 0]
    for year, step in enumerate(base_steps(population, base_survival, part_of_year), start=1):
        own = _a_year_older(own, _of_step(survival, year, part_of_year), step.open_age)
        survivors = _closed_like(own, step.counted)
        result[:, year] = np.where(
            step.is_by_rate,
            step.counted * divide(survivors, step.expected),
            np.maximum(survivors + step.counted - step.expected, 0),
        )
        own = np.where(np.isnan(step.counted[:, :1]), own, result[:, year])
    return result


def base_steps(population: Surface, survival: Surface, part_of_year: Vector) -> Iterator[BaseStep]:
    """For each year after the first."""
    series, years, width = population.shape
    ages, base = np.arange(width), population[:, 0]
    years_carried = np.zeros((series, 1))
    for year in range(1, years):
        open_age, counted = np.maximum(lengths(base) - 1, 0), population[:, year]
        base = _a_year_older(base, _of_step(survival, year, part_of_year), open_age)
        expected = _closed_like(base, counted)
        years_carried += 1
        # Births are not known, but cancel out: the newborn too change by their survival alone.
        is_by_rate = (ages >= MIGRATION_IS_A_RATE_FROM) | (ages < years_carried)
        yield BaseStep(open_age, counted, expected, is_by_rate & (expected > 0))
        is_counted = ~np.isnan(counted[:, :1])
        base = np.where(is_counted, counted, base)
        years_carried[is_counted] = 0


def _of_step(ratios: Surface, year: int, part_of_year: Vector) -> Matrix:
    before, after = ratios[:, year - 1], ratios[:, year]
    return np.asarray(before + part_of_year[:, None] * (after - before))


def _a_year_older(people: Matrix, ratios: Matrix, open_age: Indices) -> Matrix:
    """The survivors, and those of one birth. The open group is spread as in the life table."""
    ages, last = np.arange(people.shape[1]), open_age[:, None]
    top = np.maximum(lengths(ratios) - 1, 0)[:, None]
    lived = np.asarray(np.cumprod(ratios, axis=1))
    # The last ratio is T(x) / T(x - 1), which makes T(x) the sum of a geometric series.
    lived = np.where(
        np.arange(ratios.shape[1]) == top,
        divide(lived, 1 - np.take_along_axis(ratios, top, 1)),
        np.nan_to_num(lived),
    )
    ahead = np.cumsum(lived[:, ::-1], axis=1)[:, ::-1]
    oldest = np.minimum(np.maximum(last, 1), top)
    open_ratio = divide(*(np.take_along_axis(ahead, each, 1) for each in (oldest, oldest - 1)))

    younger = np.pad(people[:, :-1], ((0, 0), (1, 0)), constant_values=1)
    closed = younger * np.take_along_axis(ratios, np.minimum(ages, top), 1)
    older = np.where(ages < last, closed, (younger + people) * open_ratio)
    return np.where(np.isnan(ratios[:, :1]), np.nan, older)


def _closed_like(people: Matrix, counted: Matrix) -> Matrix:
    """People in the age groups of a count, which may open at another age.

    A group that the count splits stands for each of its parts, where only its ratio is used.
    """
    ages = np.arange(people.shape[1])
    own_open, open_age = (np.maximum(lengths(each) - 1, 0)[:, None] for each in (people, counted))
    onwards = np.cumsum(np.nan_to_num(people)[:, ::-1], axis=1)[:, ::-1]
    grouped = np.where((ages == open_age) & ~np.isnan(people), onwards, people)
    return np.take_along_axis(grouped, np.minimum(ages, own_open), 1)

"""A cohort-component projection that changes another one's mortality, and nothing else.

Ages are single, from 0, and the last is open.
"""

import numpy as np

from yearsleft_udfs.batches import Indices, Matrix, Surface, Vector, divide, lengths
from yearsleft_udfs.life_table import person_years

# From here up, what a base does not explain by deaths is mostly error, which grows with the cohort.
MIGRATION_IS_A_RATE_FROM = 80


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
    series, years, width = population.shape
    ages = np.arange(width)
    result = np.full(population.shape, np.nan)
    result[:, 0] = base = own = population[:, 0]
    years_carried = np.zeros((series, 1))
    for year in range(1, years):
        open_age = np.maximum(lengths(base) - 1, 0)
        base, own = (
            _a_year_older(people, _of_step(ratios, year, part_of_year), open_age)
            for people, ratios in ((base, base_survival), (own, survival))
        )
        years_carried += 1
        counted = population[:, year]
        expected, survivors = (_closed_like(people, counted) for people in (base, own))
        # Births are not known, but cancel out: the newborn too change by their survival alone.
        is_by_rate = (ages >= MIGRATION_IS_A_RATE_FROM) | (ages < years_carried)
        result[:, year] = np.where(
            is_by_rate & (expected > 0),
            counted * divide(survivors, expected),
            np.maximum(survivors + counted - expected, 0),
        )
        is_counted = ~np.isnan(counted[:, :1])
        base, own = np.where(is_counted, counted, base), np.where(is_counted, result[:, year], own)
        years_carried[is_counted] = 0
    return result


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

"""A population by the years that its people have left to live, by Riffe (2015), Eq. 9."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from yearsleft_udfs.batches import (
    OLDEST_AGE,
    Mask,
    Matrix,
    divide,
    gather,
    lengths,
    pick,
    zero_for_nan,
)
from yearsleft_udfs.life_table import OPEN_AGE, is_open_group

MOST_YEARS_LEFT = OPEN_AGE


class YearsLeft(NamedTuple):
    years_left: Matrix  # whole years; the last group is open
    population: Matrix
    force_of_increment: Matrix


def population_by_years_left(
    ages: Matrix, population: Matrix, table_ages: Matrix, lx: Matrix, ex: Matrix
) -> YearsLeft:
    """People by the whole years that they have left, if the life table's mortality lasts.

        people with at least y years left = Σ N(a)·L(a + y) / L(a),  over the ages a

    The population N and the table must both come by single age from 0. Within a year of age, and
    within the open group, people are spread as in the life table. The force of increment (Eq. 7) is
    the fall of Eq. 9's density over a year, per person in that year. In a stationary population it
    is m(x).
    """
    # Twin: the macro years_left_by_age.
    width = min(ages.shape[1], OLDEST_AGE + 1)
    is_sound = _is_single_from_0(ages) & _is_single_from_0(table_ages)
    is_sound &= ~(population < 0).any(axis=1) & ~((lx <= 0) | (ex <= 0)).any(axis=1)
    lx, ex = (np.where(is_sound[:, None], values, np.nan) for values in (lx, ex))
    alive, ahead = _with_tail(lx, ex, width + MOST_YEARS_LEFT + 1)
    lived = ahead[:, :-1] - ahead[:, 1:]

    last = np.minimum(lengths(ages), width) - 1
    closed = np.where(is_open_group(ages), 0, zero_for_nan(population))[:, :width]
    per_year_lived = np.where(closed > 0, divide(closed, lived[:, :width]), 0)
    per_year_ahead = divide(pick(population, last), pick(ahead, last))[:, None]
    years = np.arange(MOST_YEARS_LEFT + 1)

    def carried_forward(by_age: Matrix, from_age_up: Matrix) -> Matrix:
        carried = per_year_ahead * gather(from_age_up, last.clip(0)[:, None] + years)
        # By length, so that the rounding does not depend on the other tables of the batch.
        for count in np.unique(last.clip(1)):
            rows = last.clip(1) == count
            windows = sliding_window_view(by_age[rows, : count + MOST_YEARS_LEFT], count, axis=1)
            carried[rows] += np.vecdot(windows, per_year_lived[rows, None, :count])
        return np.asarray(carried)

    at_least = carried_forward(lived, ahead)
    density = carried_forward(alive[:, :-1] - alive[:, 1:], alive)
    people = np.maximum(-np.diff(at_least, append=0), 0)
    return YearsLeft(
        np.where(np.isnan(people), np.nan, years),
        people,
        divide(-np.diff(density, append=0), people),
    )


def _is_single_from_0(ages: Matrix) -> Mask:
    in_place = np.count_nonzero(ages == np.arange(ages.shape[1]), axis=1)
    return np.asarray((in_place == lengths(ages)) & (in_place > 0) & (in_place <= OLDEST_AGE + 1))


def _with_tail(lx: Matrix, ex: Matrix, length: int) -> tuple[Matrix, Matrix]:
    """l(x) and T(x) at so many ages, the open group falling at its constant hazard."""
    last = np.maximum(lengths(lx) - 1, 0)[:, None]
    known = np.minimum(np.arange(length), last)
    expectancy = gather(ex, known)
    alive = gather(lx, known) * np.exp((known - np.arange(length)) / expectancy)
    return alive, alive * expectancy

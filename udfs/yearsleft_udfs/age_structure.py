"""Measures of a population by age group. Ages are exact, in years; ratios are fractions.

People below a fractional age come from a monotone spline through the cumulative population at
each group's upper bound (Založnik 2018). The open group has no such bound and is never split.
"""

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.batches import (
    Matrix,
    Vector,
    count_up_to,
    divide,
    interval_ends,
    interval_of,
    last_true,
    lengths,
    pick,
    row_sums,
    zero_for_nan,
)


def population_slopes(ages: Matrix, population: Matrix) -> Matrix:
    """The slope of the cumulative population at each group's start, in persons per year of age."""
    return splines.monotone_slopes(population[:, :-1] / np.diff(ages))


def poadr(ages: Matrix, population: Matrix, threshold: Vector, working_age: Vector) -> Vector:
    """The prospective old-age dependency ratio (Ediev, Sanderson and Scherbov 2018, Eq. 2).

        POADR = (N - B(threshold)) / (B(threshold) - B(working_age))

    N is the whole population, and B(x) the number of people below the exact age x. A threshold of
    65 gives the conventional ratio, OADR.
    """
    # Twin, like share_above: the dbt macro measures_above.
    below, total = _cumulative(population)
    young, not_old = _people_below(
        ages, population, below, np.column_stack([working_age, threshold])
    ).T
    ratio = divide(total - not_old, not_old - young)
    return np.where(threshold > working_age, ratio, np.nan)


def share_above(ages: Matrix, population: Matrix, age: Vector) -> Vector:
    """The share of people at or above an exact age: 1 - B(age) / N, in the terms of poadr."""
    below, total = _cumulative(population)
    return 1 - divide(_people_below(ages, population, below, age[:, None])[:, 0], total)


def median_age(ages: Matrix, population: Matrix) -> Vector:
    """The age that halves the population, linear within its group. It is NaN in the open group."""
    below, total = _cumulative(population)
    group = last_true(below < total[:, None] / 2)
    spans = np.diff(ages, append=np.nan)
    fraction = divide(total / 2 - pick(below, group), pick(population, group))
    return pick(ages, group) + fraction * pick(spans, group)


def mean_remaining_years(
    ages: Matrix, population: Matrix, table_ages: Matrix, ex: Matrix
) -> Vector:
    """The mean of e(x) over everyone alive, in years.

        Σ N(x)·e(x + n/2) / Σ N(x)

    e(x) is read linearly at the middle of each age group, and at the first age of the open group.
    Past its own last age the life table has a constant death rate, and so a constant e(x).
    """
    middles = ages + zero_for_nan(np.diff(ages, append=np.nan)) / 2
    intervals = interval_of(table_ages, middles)
    start, end = interval_ends(table_ages, intervals)
    ex_at_start, ex_at_end = interval_ends(ex, intervals)
    remaining = ex_at_start + (ex_at_end - ex_at_start) * np.minimum(
        (middles - start) / (end - start), 1
    )
    person_years = row_sums(np.where(np.isnan(population), 0, population * remaining))
    mean = divide(person_years, _cumulative(population)[1])
    return np.where(table_ages[:, 0] <= ages[:, 0], mean, np.nan)


def female_share(ages: Matrix, female: Matrix, male: Matrix, table_ages: Matrix) -> Matrix:
    """Women's share of the population groups that overlap each of a life table's age groups.

    A group in which nobody lives takes the share of the last one in which somebody does.
    """
    starts = np.nan_to_num(table_ages, nan=np.inf)
    ends = np.pad(starts[:, 1:], ((0, 0), (0, 1)), constant_values=np.inf)
    first = np.maximum(count_up_to(ages, starts) - 1, 0)
    past_last = count_up_to(ages, np.nextafter(ends, 0))

    def overlapping(population: Matrix) -> Matrix:
        below = np.pad(np.cumsum(population, axis=1), ((0, 0), (1, 0)))
        return np.take_along_axis(below, past_last, 1) - np.take_along_axis(below, first, 1)

    share = divide(overlapping(female), overlapping(female) + overlapping(male))
    known = np.where(np.isnan(share), 0, np.arange(share.shape[1]))
    return np.take_along_axis(share, np.maximum.accumulate(known, axis=1), 1)


def _cumulative(population: Matrix) -> tuple[Matrix, Vector]:
    """People below the start of each group, and in all: NaN if any count is negative."""
    up_to = np.cumsum(population, axis=1)
    total = pick(up_to, lengths(population) - 1)
    below = np.pad(up_to[:, :-1], ((0, 0), (1, 0)))
    below[np.isnan(population)] = np.nan
    return below, np.where((population < 0).any(axis=1), np.nan, total)


def _people_below(ages: Matrix, population: Matrix, below: Matrix, points: Matrix) -> Matrix:
    """B(x), on the spline through the cumulative population. Twin: marts.people_below in SQL."""
    secants = population[:, :-1] / np.diff(ages)
    piece = splines.Piece.fitted(ages, below, secants, interval_of(ages, points))
    is_inside = (piece.x0 <= points) & (points <= piece.x1)
    return np.where(is_inside, np.clip(piece.at(points), piece.y0, piece.y1), np.nan)

"""From age groups to single ages, keeping every group's total.

The logarithm of the single values is a Fritsch-Carlson spline through one knot per group. The knots
are corrected by what each group's sum misses, and the spline is fitted again, until the sums match.
This is the mean-preserving interpolation of Harzallah (1995). A spline through the cumulative
values would keep the totals too, but its differences ripple wherever they grow or fall
exponentially.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.ax import constant_hazard_ax
from yearsleft_udfs.batches import (
    OLDEST_AGE,
    Indices,
    Matrix,
    Vector,
    divide,
    groupings,
    zero_for_nan,
)
from yearsleft_udfs.life_table import OPEN_AGE, sum_onwards, years_lived

CORRECTIONS = 12
# For the spline's shape, a group counts as at least these fractions of its neighbours and of the
# fullest one. An empty group would otherwise pull the ages beside it down to nothing.
LEAST_OF_NEIGHBOUR, LEAST_OF_FULLEST = 0.02, 1e-6

# An open group is split up to HMD's, unless it holds too much of life to guess its shape.
# Twin: the dbt macro closes_early.
YOUNGEST_SPLIT_OPEN_AGE = 80
STEEPEST_TAIL = 1.0


class SingleAgePopulation(NamedTuple):
    ages: Matrix
    population: Matrix


class SingleAgeTable(NamedTuple):
    ages: Matrix
    lx: Matrix
    ax: Matrix
    ex: Matrix


def graduate_population(ages: Matrix, population: Matrix) -> SingleAgePopulation:
    """A population by single age, as the lists ages and population. The open group is not split."""
    result = np.full((2, len(ages), _most_single_ages(ages)), np.nan)
    for rows, starts in groupings(ages, is_impossible=population < 0):
        counts = population[rows, : len(starts)]
        single_ages = np.arange(starts[0], starts[-1] + 1)
        singles = _split(counts[:, :-1], starts, axis=single_ages[:-1] + 0.5)
        result[0, rows, : len(single_ages)] = single_ages
        result[1, rows, : len(single_ages)] = np.column_stack([singles, counts[:, -1]])
    return SingleAgePopulation(*result)


def graduate_life_table(ages: Matrix, lx: Matrix, ex: Matrix) -> SingleAgeTable:
    """A life table by single age, with the same l(x) and e(x) at the given ages.

    Splitting each group's cumulative hazard keeps the survivors, and moving the ax of its single
    ages by one amount keeps the person-years. An open group from 80 up is split as far as 110.
    """
    result = np.full((4, len(ages), _most_single_ages(ages)), np.nan)
    is_impossible = (lx <= 0) | (ex <= 0) | (np.diff(lx, append=np.nan) > 0)
    for rows, starts in groupings(ages, is_impossible):
        table = _graduate_tables(starts, lx[rows, : len(starts)], ex[rows, : len(starts)])
        for column, values in zip(result, table, strict=True):
            column[rows, : values.shape[1]] = values
    return SingleAgeTable(*result)


def _most_single_ages(ages: Matrix) -> int:
    span = np.nanmax(ages, initial=OPEN_AGE) - np.nanmin(ages[:, 0], initial=OPEN_AGE)
    return int(min(span, OLDEST_AGE)) + 1


def _graduate_tables(starts: Indices, lx: Matrix, ex: Matrix) -> SingleAgeTable:
    widths, firsts = np.diff(starts), starts[:-1] - starts[0]
    middles = np.arange(starts[0], starts[-1]) + 0.5
    hazard = _split(np.log(lx[:, :-1] / lx[:, 1:]), starts, axis=_stretch_childhood(middles))
    closed = hazard.shape[1]
    if YOUNGEST_SPLIT_OPEN_AGE <= starts[-1] < OPEN_AGE:
        tail = _kannisto_tail(hazard[:, -1], ex[:, -1], years=OPEN_AGE - starts[-1])
    else:
        tail = 1 / ex[:, -1:]
    hazard = np.column_stack([hazard, tail[:, :-1]])

    survivors = lx[:, :1] * _survival(hazard)
    deaths = survivors[:, :-1] * -np.expm1(-hazard)
    ax = constant_hazard_ax(hazard)
    lived = years_lived(1, survivors[:, 1:], deaths, ax)
    lived = np.add.reduceat(lived[:, :closed], firsts, axis=1)
    missing = divide(-np.diff(lx * ex) - lived, -np.diff(lx))
    ax[:, :closed] = np.clip(ax[:, :closed] + np.repeat(zero_for_nan(missing), widths, 1), 0, 1)

    open_ax = 1 / tail[:, -1]
    lived = years_lived(1, survivors[:, 1:], deaths, ax)
    ahead = sum_onwards(np.column_stack([lived, survivors[:, -1] * open_ax]))
    ages = np.broadcast_to(starts[0] + np.arange(survivors.shape[1], dtype=float), survivors.shape)
    return SingleAgeTable(ages, survivors, np.column_stack([ax, open_ax]), divide(ahead, survivors))


def _stretch_childhood(ages: Vector) -> Vector:
    """An axis that is logarithmic in childhood and linear later, as log mortality is."""
    return np.asarray(ages + 30 * np.log(ages / (ages + 5)))


def _split(totals: Matrix, starts: Indices, axis: Vector) -> Matrix:
    """The totals of the closed groups by single age. The spline runs along the given axis."""
    widths, firsts = np.diff(starts), starts[:-1] - starts[0]
    means = totals / widths
    if len(widths) == 1 or widths.max() == 1:
        return np.repeat(means, widths, axis=1)

    def group_means(singles: Matrix) -> Matrix:
        return np.asarray(np.add.reduceat(singles, firsts, axis=-1) / widths)

    spline = splines.SharedKnots(group_means(axis), axis)
    fullest = means.max(axis=1, keepdims=True)
    relative = np.pad(means / np.where(fullest > 0, fullest, 1), ((0, 0), (1, 1)))
    least = LEAST_OF_NEIGHBOUR * np.maximum(relative[:, :-2], relative[:, 2:])
    target = np.log(np.maximum(relative[:, 1:-1], np.maximum(least, LEAST_OF_FULLEST)))
    knots = target.copy()
    for _ in range(CORRECTIONS):
        # The bounds only keep wild input from overflowing.
        singles = np.exp(np.clip(spline.through(knots), -100, 100))
        knots += target - np.log(group_means(singles))
    singles *= np.repeat(means / group_means(singles), widths, axis=1)
    _remove_waves(singles, means, firsts, widths)
    return singles


def _remove_waves(singles: Matrix, means: Matrix, firsts: Indices, widths: Indices) -> None:
    """Where the groups keep rising, or falling, make the single ages do so too.

    Such a group's values are put in order, and drawn towards their mean until they fit between
    the levels at which they meet their neighbours. Most groups need neither.
    """
    before, after = means[:, :-1], means[:, 1:]
    meeting = (singles[:, firsts[1:] - 1] + singles[:, firsts[1:]]) / 2
    meeting = np.clip(meeting, np.minimum(before, after), np.maximum(before, after))
    trend = np.pad(np.sign(after - before), ((0, 0), (1, 1)), mode="edge")
    outer_ends = np.where(trend[:, [0, -1]] * [-1, 1] > 0, np.inf, 0)
    meeting = np.column_stack([outer_ends[:, 0], meeting, outer_ends[:, 1]])

    for group in np.flatnonzero(widths > 1):
        values = singles[:, firsts[group] : firsts[group] + widths[group]]
        mean, ends = means[:, group, None], np.sort(meeting[:, group : group + 2])
        spread = np.sort(values) - mean
        room = np.abs(divide(ends - mean, spread[:, [0, -1]]))
        rising = mean + np.fmin(np.fmin(room[:, :1], room[:, 1:]), 1) * spread
        into, out_of = trend[:, group, None], trend[:, group + 1, None]
        ordered = np.maximum(np.where(into + out_of < 0, rising[:, ::-1], rising), 0)
        values[:] = np.where(into * out_of < 0, values, ordered)


def _kannisto_tail(last_hazard: Vector, open_ex: Vector, years: int) -> Matrix:
    """Hazards for so many years and a new open group, which keep the old open group's e(x).

    They carry on from the last closed age along a logistic curve, whose slope is solved for.
    Where no rising curve has that e(x), the hazard is constant.
    """
    # Imported here, since every query registers these functions and few call them.
    from scipy.optimize.elementwise import find_root

    last = np.where((last_hazard > 0) & (last_hazard < 1), last_hazard, np.nan)

    def hazards(slope: Vector, last: Vector) -> Matrix:
        odds = (last / (1 - last))[:, None] * np.exp(slope[:, None] * np.arange(1, years + 2))
        return np.asarray(odds / (1 + odds))

    def excess_ex(slope: Vector, last: Vector, ex: Vector) -> Vector:
        hazard = hazards(slope, last)
        deaths = -np.diff(_survival(hazard[:, :-1]), append=0)
        return np.asarray((deaths / hazard).sum(axis=1) - ex)

    close = {"fatol": 1e-13}
    root = find_root(excess_ex, (0, STEEPEST_TAIL), args=(last, open_ex), tolerances=close)
    tail = hazards(np.where(root.success, root.x, 0), last)
    return np.where(root.success[:, None], tail, 1 / open_ex[:, None])


def _survival(hazard: Matrix) -> Matrix:
    return np.asarray(np.exp(-np.pad(np.cumsum(hazard, axis=1), ((0, 0), (1, 0)))))

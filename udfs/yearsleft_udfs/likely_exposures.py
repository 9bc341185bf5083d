"""How many people may lie behind death rates that come without counts.

Only the checks use this, to tell chance from a fault. No published number comes from it.
"""

import numpy as np

from yearsleft_udfs.batches import (
    OLDEST_AGE,
    Indices,
    Matrix,
    Vector,
    count_up_to,
    divide,
    gather,
    groupings,
    pick,
    zero_for_nan,
)
from yearsleft_udfs.usual_mortality import SINGLE_AGES, survivors, usual_people, usual_rates

# Rates this much smoother than their population allows hold no chance, as when they are a model's.
GRADUATED = 1000
MOST_BIRTHS = 1e9
MEDIAN_CHI_SQUARE = 0.455
USUAL_PEOPLE_ABOVE = np.append(np.cumsum(usual_people(SINGLE_AGES)[::-1])[::-1], 0)


def likely_exposures(ages: Matrix, person_years: Matrix, table_ages: Matrix, mx: Matrix) -> Matrix:
    """A population's person-years, in the age groups of a table of rates.

    If no population is given, they are those of a stationary one that is so large that chance alone
    would make the rates as rough as they are.
    """
    known = _regrouped(ages, person_years, table_ages)
    result = np.full(table_ages.shape, np.nan)
    for rows, starts in groupings(table_ages, mx < 0):
        rates, people = mx[rows, : len(starts)], known[rows, : len(starts)]
        usual = usual_rates(starts, rates)
        lived = -np.diff(survivors(starts, usual), append=0) / usual
        by_roughness = lived / _noise(starts, rates, usual, lived)[:, None]
        is_graduated = by_roughness.sum(axis=1) > GRADUATED * people.sum(axis=1)
        is_unknown = np.isnan(people).any(axis=1) | is_graduated
        result[rows, : len(starts)] = np.where(is_unknown[:, None], by_roughness, people)
    return result


def _regrouped(ages: Matrix, people: Matrix, table_ages: Matrix) -> Matrix:
    """Within a group, people are spread as in the usual population. NaN below the first age."""

    def usually_above(at: Matrix) -> Matrix:
        positions = np.clip(np.nan_to_num(at, nan=OLDEST_AGE + 1), 0, OLDEST_AGE + 1)
        return np.asarray(USUAL_PEOPLE_ABOVE[positions.astype(np.intp)])

    group = count_up_to(ages, table_ages) - 1
    own = np.maximum(group, 0)
    ends = np.pad(ages[:, 1:], ((0, 0), (0, 1)), constant_values=np.nan)
    start, end = usually_above(gather(ages, own)), usually_above(gather(ends, own))
    above = np.cumsum(zero_for_nan(people)[:, ::-1], axis=1)[:, ::-1]
    passed = divide(start - usually_above(table_ages), start - end)
    above_age = np.where(group >= 0, gather(above, own) - passed * gather(people, own), np.nan)
    above_age[np.isnan(table_ages)] = 0
    return np.maximum(-np.diff(above_age, append=0), 0)


def _noise(starts: Indices, mx: Matrix, usual: Matrix, lived: Matrix) -> Vector:
    """One over the yearly births of a population in which chance makes rates this rough."""
    roots = np.sqrt(mx / usual)[:, :-1]
    # The root of a Poisson count has a variance of 1/4, and this difference 3/2 of that.
    misses = roots[:, 1:-1] - (roots[:, :-2] + roots[:, 2:]) / 2
    squares = misses**2 * (usual * lived)[:, 1:-2] * 8 / 3
    inner, noise = starts[1:-2], np.full(len(mx), 1 / MOST_BIRTHS)
    # Among the young, zero deaths can look smooth. Among the old, rates may have been smoothed.
    for youngest, oldest, fewest_groups in ((5, 45, 20), (45, 85, 7), (5, 85, 5)):
        if (is_used := (inner >= youngest) & (inner < oldest)).sum() >= fewest_groups:
            noise = np.maximum(noise, _typical(squares[:, is_used]) / MEDIAN_CHI_SQUARE)
    # Where ages without deaths are scattered, the fewest deaths at any other age are one.
    is_scattered = np.count_nonzero((mx[:, :-1] == 0) & (mx[:, 1:] > 0), axis=1) > 1
    one_death = np.where((mx > 0) & (starts < 85), mx * lived, np.inf).min(axis=1)
    return np.where(is_scattered & np.isfinite(one_death), np.maximum(noise, one_death), noise)


def _typical(squares: Matrix) -> Vector:
    """Their median, without the largest and its neighbours, which one fault would spoil."""
    distance = np.abs(np.arange(squares.shape[1]) - squares.argmax(axis=1)[:, None])
    kept = np.sort(np.where(distance > 1, squares, np.inf), axis=1)
    return pick(kept, np.count_nonzero(distance > 1, axis=1) // 2)

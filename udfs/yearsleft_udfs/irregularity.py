"""Finding the ages at which death rates or a population leave their course.

A step between ages counts if it is both larger than real populations show, and larger than chance
explains with so many deaths.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    Indices,
    Mask,
    Matrix,
    Vector,
    divide,
    groupings,
    pick,
    zero_for_nan,
)
from yearsleft_udfs.usual_mortality import survivors, usual_people, usual_rates

# From each age on, the factors by which a rate may rise and fall beyond the usual pattern.
# fmt: off
AGE_RISE_FALL = np.array([
    (1, 4.5, 3.3),  # out of infancy
    (2, 4.5, 4.5),
    (14, 12, 4),  # into the ages of soldiers and of accidents
    (22, 4, 4),
    (50, 3, 3),
])
# fmt: on
# Of the usual fall out of infancy, a table must show this power, but for single ages no more than
# this factor.
LEAST_INFANT_POWER, LEAST_INFANT_FACTOR = 0.42, 1.7
OPEN_GROUP_RISE, OPEN_GROUP_FALL = 2.0, 1.6
STANDARD_ERRORS = 4.2
# Sparse deaths are pooled over so many age groups on each side, up to so many years of age.
POOLED_GROUPS, POOLED_YEARS = (1, 3, 10), 15
SCHOOL_AGE = 5
YEARS_TO_PART = 30
FEWEST_SURVIVORS = 0.01
TINY = 1e-9

BANDS = np.array([0, 1, 15, 40, 65, 80])

# The factors by which an age group may stand out from both beside it, or step from the one before.
# Students, soldiers and migrant workers crowd at some ages, but small children follow the births.
POPULATION_SPIKE, POPULATION_STEP, STEP_AMONG_CHILDREN = 4.0, 7.0, 2.8
LEAST_SHARE, OLDEST_JUDGED_PEOPLE = 0.002, 100


class Irregularity(NamedTuple):
    """A table's strongest one. All NaN if it has none."""

    from_age: Vector
    until_age: Vector  # where the course is regular again; NaN if it never is
    found: Vector  # the death rate of those ages, or their people
    expected: Vector  # the same, as the ages beside them suggest


class Bands(NamedTuple):
    """Ages 0, 1-14, 15-39, 40-64 and 65-79, as nearly as a table's groups allow."""

    from_age: Matrix
    until_age: Matrix
    rate: Matrix  # the mean over its years of age, whatever the population's age structure
    exposure: Matrix  # at which that rate gives the band's deaths


def irregular_rates(ages: Matrix, mx: Matrix, exposures: Matrix, until_age: Vector) -> Irregularity:
    """The strongest spike, hole or step in the death rates of the groups that start below an age.

    It runs from `from_age` to `until_age`, which is NaN if the rates never come back. `found` is
    the rate at those ages, and `expected` the rate that the ages beside them suggest. All are NaN
    if the rates are regular.
    """
    result = np.full((4, len(ages)), np.nan)
    for rows, starts in groupings(ages, (mx < 0) | (exposures < 0)):
        rates, exposed = mx[rows, : len(starts)], exposures[rows, : len(starts)]
        usual = usual_rates(starts, rates)
        tolerances = _tolerances(starts, usual)
        deaths, usual = rates * exposed, usual * exposed
        is_judged = survivors(starts, rates)[:, :-1] > FEWEST_SURVIVORS
        is_judged &= starts[1:] < until_age[rows, None]
        steps, scores, pooled = _steps(starts, deaths, usual, is_judged, *tolerances)
        odd = np.flatnonzero(scores.max(axis=1) > STANDARD_ERRORS)
        first, last = _block(steps[odd], scores[odd])
        counts = deaths[odd], usual[odd], exposed[odd]
        result[:, rows[odd]] = _described(starts, first, last, pooled[odd], *counts)
    return Irregularity(*result)


def mortality_by_band(ages: Matrix, mx: Matrix, exposures: Matrix) -> Bands:
    """The mean death rates at ages 0, 1-14, 15-39, 40-64 and 65-79, with their exposures.

    The checks compare these between years. The bands follow the table's age groups as nearly as
    they can, and only whole bands are given.
    """
    result = np.full((4, len(ages), len(BANDS) - 1), np.nan)
    for rows, starts in groupings(ages, (mx < 0) | (exposures < 0)):
        edges = np.unique(np.searchsorted(starts, BANDS[starts[-1] >= BANDS]))
        if len(edges) < 2:
            continue
        rates, exposed = mx[rows, : len(starts)], exposures[rows, : len(starts)]
        hazard, deaths = (
            np.add.reduceat(rates * weights, edges, axis=1)[:, :-1]
            for weights in (np.diff(starts, append=starts[-1]), exposed)
        )
        years = np.diff(starts[edges])
        total = np.add.reduceat(exposed, edges, axis=1)[:, :-1]
        at_risk = np.where(deaths > 0, divide(deaths * years, hazard), total)
        bands = starts[edges[:-1]], starts[edges[1:]], hazard / years, at_risk
        for column, values in zip(result, bands, strict=True):
            column[rows, : len(years)] = values
    return Bands(*result)


def irregular_population(ages: Matrix, population: Matrix) -> Irregularity:
    """An age group far above or below both beside it, or a step that no real population has.

    The fields are those of irregular_rates, in persons.
    """
    result = np.full((4, len(ages)), np.nan)
    for rows, starts in groupings(ages, population < 0):
        people, usual = population[rows, : len(starts)], usual_people(starts)
        density = people / usual
        younger, older = density[:, :-1], density[:, 1:]
        is_child = starts[1:] <= SCHOOL_AGE
        spike = np.where(is_child, STEP_AMONG_CHILDREN, POPULATION_SPIKE)
        is_steep = (older > spike * younger) | (younger > spike * older)
        is_many = people > LEAST_SHARE * people.sum(axis=1, keepdims=True)
        is_steep &= (is_many[:, :-1] | is_many[:, 1:]) & (starts[1:] <= OLDEST_JUDGED_PEOPLE)
        some = np.flatnonzero(is_steep.any(axis=1))
        people, expected = people[some], np.tile(usual, (len(some), 1))
        steps = _log_step(people[:, :-1], expected[:, :-1], people[:, 1:], expected[:, 1:])
        granted = np.sign(steps) * np.log(spike) / 2
        scores = _score(people[:, :-1], people[:, 1:], steps - granted)
        turns = is_steep[some, :-1] & is_steep[some, 1:] & (steps[:, :-1] * steps[:, 1:] < 0)
        is_odd = np.pad(turns, ((0, 0), (0, 1))) | np.pad(turns, ((0, 0), (1, 0)))
        is_odd |= is_steep[some] & (is_child | (np.abs(steps) > np.log(POPULATION_STEP)))
        scores = np.where(is_odd, scores, 0)
        odd = np.flatnonzero(scores.max(axis=1) > STANDARD_ERRORS)
        first, last = _block(steps[odd], scores[odd])
        counts = people[odd], expected[odd], None
        result[:, rows[some[odd]]] = _described(starts, first, last, np.ones_like(odd), *counts)
    return Irregularity(*result)


def _tolerances(starts: Indices, usual: Matrix) -> tuple[Matrix, Vector]:
    """The logs of the largest rise and fall at each boundary between groups."""
    rule = np.maximum(np.searchsorted(AGE_RISE_FALL[:, 0], starts[1:], "right") - 1, 0)
    rise, fall = np.log(AGE_RISE_FALL[rule, 1:].T)
    rise[-1], fall[-1] = np.log([OPEN_GROUP_RISE, OPEN_GROUP_FALL])
    rises = np.tile(rise, (len(usual), 1))
    if starts[0] == 0 and starts[1] <= SCHOOL_AGE and len(starts) > 2:
        usual_fall = np.log(usual[:, 0] / usual[:, 1])
        least = LEAST_INFANT_POWER * usual_fall
        if starts[2] == 2:
            least = np.minimum(least, np.log(LEAST_INFANT_FACTOR))
        rises[:, 0] = usual_fall - least
    return rises, fall


def _steps(
    starts: Indices, deaths: Matrix, usual: Matrix, is_judged: Mask, rise: Matrix, fall: Vector
) -> tuple[Matrix, Matrix, Indices]:
    """The log of the step at each boundary between groups, and its score where it is too large.

    Deaths are pooled on each side only for the tables in which less pooling finds nothing. The
    last result is over how many groups.
    """
    summed = [np.pad(np.cumsum(each, axis=1), ((0, 0), (1, 0))) for each in (deaths, usual)]
    boundaries = np.arange(1, len(starts))
    steps, scores = np.zeros((2, *is_judged.shape))
    pooled, school_age = np.ones(len(deaths), np.intp), np.searchsorted(starts, SCHOOL_AGE)
    for groups in POOLED_GROUPS:
        if groups > 1 and groups * np.median(np.diff(starts)) > POOLED_YEARS:
            break
        first = np.maximum(boundaries - groups, np.minimum(school_age, boundaries - 1))
        past = np.maximum(np.minimum(boundaries + groups, len(starts) - 1), boundaries + 1)
        # Over many years of age, real populations part from the usual pattern by more.
        slack = (starts[past - 1] - starts[first]) / YEARS_TO_PART * (groups > 1)
        widest = [rise[0, a : b - 1].max() for a, b in zip(first, past, strict=True)]
        up, down = slack + np.where((groups > 1) & (first > 0), widest, rise), slack + fall
        before, usual_before = (each[:, boundaries] - each[:, first] for each in summed)
        after, usual_after = (each[:, past] - each[:, boundaries] for each in summed)
        step = _log_step(before, usual_before, after, usual_after)
        is_pending = scores.max(axis=1, keepdims=True) <= STANDARD_ERRORS
        large = np.nonzero(is_pending & is_judged & ((step > up) | (-step > down)))
        # Half of what real populations may show is taken for granted.
        granted = np.where(step[large] > 0, up[large], -down[large[1]]) / 2
        score = np.zeros(step.shape)
        score[large] = _score(before[large], after[large], step[large] - granted)
        is_kept = is_pending & ((groups == 1) | (score.max(axis=1) > STANDARD_ERRORS)[:, None])
        steps, scores = np.where(is_kept, step, steps), np.where(is_kept, score, scores)
        pooled[is_kept[:, 0]] = groups
    return steps, scores, pooled


def _log_step(before: Matrix, usual_before: Matrix, after: Matrix, usual_after: Matrix) -> Matrix:
    """How much more the count after is than the usual pattern makes of the count before."""
    ratio = np.maximum(after, TINY) / np.maximum(before, TINY)
    return np.asarray(
        np.log(ratio * np.maximum(usual_before, TINY) / np.maximum(usual_after, TINY))
    )


def _score(before: Matrix, after: Matrix, excess: Matrix) -> Matrix:
    """In standard errors, a log ratio of two counts: the root of their binomial deviance."""
    before, after = np.maximum(before, TINY), np.maximum(after, TINY)
    odds = after / before * np.exp(-excess)
    due = (before + after) / (1 + odds)
    deviance = before * np.log(before / due) + after * np.log(after / (due * odds))
    return np.asarray(np.sqrt(2 * np.maximum(deviance, 0)))


def _block(steps: Matrix, scores: Matrix) -> tuple[Indices, Indices]:
    """The first and last group between the strongest step and the one that takes it back.

    Without such a one, they are the first group alone, or all the groups from the step on.
    """
    strongest, boundaries = scores.argmax(axis=1), np.arange(steps.shape[1])
    size = pick(steps, strongest)[:, None]
    is_back = -steps * np.sign(size) > np.minimum(np.abs(size) / 2, np.log(10))
    distance = np.abs(boundaries - strongest[:, None])
    is_back &= (distance == 1) | (scores > STANDARD_ERRORS)
    back = np.where(is_back, distance - np.abs(steps) / 1000, np.inf).argmin(axis=1)
    has_back = is_back.any(axis=1)
    lone_first = np.where(strongest == 0, 0, strongest + 1)
    lone_last = np.where(strongest == 0, 0, len(boundaries))
    return (
        np.where(has_back, np.minimum(strongest, back) + 1, lone_first),
        np.where(has_back, np.maximum(strongest, back), lone_last),
    )


def _described(
    starts: Indices,
    first: Indices,
    last: Indices,
    pooled: Indices,
    counts: Matrix,
    usual: Matrix,
    exposures: Matrix | None,
) -> list[Vector]:
    """The fields of Irregularity. A step that is never taken back is told by its first groups."""
    groups, is_lone = np.arange(len(starts)), last == len(starts) - 1
    told = np.where(is_lone, first + pooled - 1, last)[:, None]
    inside = (groups >= first[:, None]) & (groups <= told)
    beside = (groups < first[:, None]) & (groups >= (first - pooled)[:, None])
    beside |= (groups > last[:, None]) & (groups <= (last + pooled)[:, None])
    level = zero_for_nan(divide((counts * beside).sum(axis=1), (usual * beside).sum(axis=1)))
    per = np.ones(len(counts)) if exposures is None else (exposures * inside).sum(axis=1)
    return [
        starts[first].astype(float),
        np.append(starts, np.nan)[last + 1],
        divide((counts * inside).sum(axis=1), per),
        divide(level * (usual * inside).sum(axis=1), per),
    ]

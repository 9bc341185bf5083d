"""The period life table of a column of death rates."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from yearsleft_udfs.ax import estimated_ax, weight_of_women
from yearsleft_udfs.batches import Indices, Mask, Matrix, Texts, Vector, groupings
from yearsleft_udfs.life_table import OPEN_AGE, sum_onwards, years_lived

RADIX = 100_000
# Beyond these, survivors cannot be told from zero. Twins: the dbt macro closings_of.
HIGHEST_HAZARD, HIGHEST_TOTAL_HAZARD = 25, 600
# Under the smallest rate that the open group can have, its e(x) would overflow.
LOWEST_OPEN_RATE = 1e-100


class LifeTable(NamedTuple):
    age: Matrix
    age_span: Matrix
    mx: Matrix
    ax: Matrix
    qx: Matrix
    lx: Matrix
    dx: Matrix
    nlx: Matrix
    tx: Matrix
    ex: Matrix


def life_table(ages: Matrix, mx: Matrix, sex: Texts) -> LifeTable:
    """The life table of these death rates, as the warehouse would derive it, in order of age.

        q(x) = n·m / (1 + (n - a)·m)
        l(x + n) = l(x)·(1 - q(x))
        L(x) = n·l(x + n) + a·d(x)
        e(x) = (L(x) + L(x + n) + ...) / l(x)

    The ages are the whole years at which the groups start, single or wider. The last group is
    open, and has a = 1/m. The other a(x) are the usual estimates, and in childhood they depend on
    `sex`, which is female, male or both. l(x) starts at 100,000.

    The result is NaN if a rate is missing, negative or too high to be deaths per person and year,
    if the open group's rate is zero, or if the ages or the sex are not as above.
    """
    table = LifeTable(*np.full((len(LifeTable._fields), *ages.shape), np.nan))
    women = weight_of_women(sex)
    for rows, own in sound_tables(ages, women, mx):
        found = table_of(own, mx[rows, : len(own)], women[rows])
        for column, values in zip(table, found, strict=True):
            column[rows, : len(own)] = values
    return table


def table_of(ages: Indices, mx: Matrix, women: Vector) -> LifeTable:
    """For sound tables that share their ages. Twin: the dbt macro life_table."""
    ax, qx, lived = per_survivor(ages, mx, women)
    lx = np.cumprod(np.column_stack([np.full(len(mx), RADIX), 1 - qx[:, :-1]]), axis=1)
    nlx = lx * lived
    tx = sum_onwards(nlx)
    age, age_span = (np.broadcast_to(each, mx.shape) for each in (ages * 1.0, _spans(ages, np.nan)))
    return LifeTable(age, age_span, mx, ax, qx, lx, lx * qx, nlx, tx, tx / lx)


def per_survivor(ages: Indices, mx: Matrix, women: Vector) -> tuple[Matrix, Matrix, Matrix]:
    """a(x), q(x), and the years L(x) / l(x) that one who enters an age group lives in it."""
    n, ax = _spans(ages, 0), estimated_ax(ages, mx, women)
    qx = np.ones(mx.shape)
    qx[:, :-1] = (n * mx)[:, :-1] / (1 + (n - ax) * mx)[:, :-1]
    return ax, qx, years_lived(n, 1 - qx, qx, ax)


def sound_tables(ages: Matrix, women: Vector, *rates: Matrix) -> Iterator[tuple[Indices, Indices]]:
    """The rows in which each of the rates makes a life table, by the ages that they share."""
    for rows, own in groupings(ages, np.isnan(women)[:, None]):
        for mx in rates:
            own_rates = mx[rows, : len(own)]
            is_sound = (own_rates >= 0) & ~is_too_high(own, own_rates)
            rows = rows[is_sound.all(axis=1) & (own_rates[:, -1] >= LOWEST_OPEN_RATE)]
        if rows.size:
            yield rows, own


def is_too_high(ages: Indices, mx: Matrix) -> Mask:
    """The rates that leave no survivors to speak of, alone or with those before them."""
    total = np.cumsum(mx * _spans(ages, max(OPEN_AGE + 1 - ages[-1], 1)), axis=1)
    return (mx * _spans(ages, 1) > HIGHEST_HAZARD) | (total > HIGHEST_TOTAL_HAZARD)


def _spans(ages: Indices, of_open_group: float) -> Vector:
    return np.append(np.diff(ages), float(of_open_group))

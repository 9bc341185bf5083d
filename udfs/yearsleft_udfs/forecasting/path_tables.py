"""The life tables of one year's paths, and the splines through them.

A forecast has millions of these, so they hold only what its indicators need. Their arrays are by
age, sex and path, in single precision. Each function names the general one that it follows, and
the tests compare the two. A value above all ages is +inf, and one below all is -inf.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from yearsleft_udfs.ax import infant_ax
from yearsleft_udfs.batches import Indices, Mask, Matrix, Vector, divide
from yearsleft_udfs.forecasting.records import AGES
from yearsleft_udfs.splines import Piece

Paths: TypeAlias = NDArray[np.float32]  # (ages, sexes, paths)


class Tables(NamedTuple):
    px: Paths  # the chance of reaching the next age
    lived: Paths  # L(x) / l(x)
    ex: Paths


def life_tables(mx: Paths, women: Vector) -> Tables:
    """By single age up to 110, with a(x) = 1/2 above age 0. Twin: table_of in from_rates.py."""
    lived = np.add(mx, 2, order="C")
    np.divide(2, lived, lived)
    if len(mx) == len(AGES):
        lived[0] = 1 / (1 + (1 - infant_ax(mx[0], women[:, None])) * mx[0])
    lived[-1] = 1 / mx[-1]
    px = np.multiply(mx, lived, order="C")
    np.subtract(1, px, px)
    px[-1] = 0
    ex = np.empty_like(px)
    ex[-1] = lived[-1]
    for own, older, survives, years in zip(
        ex[-2::-1], ex[::-1], px[-2::-1], lived[-2::-1], strict=False
    ):
        np.multiply(older, survives, own)
        own += years
    return Tables(px, lived, ex)


def age_at_ex(ex: Paths, target: Matrix | float) -> Matrix:
    """Twin: age_at_ex in expectancy.py."""
    age = last_true(ex >= np.asarray(target, np.float32))
    start = np.clip(age, 0, len(ex) - 2)
    before, e0, e1, after = around(ex, start)
    secant = divide(1, e1 - e0)
    # Where e(x) does not fall beside the interval, the interval's own secant is the slope.
    m0, m1 = (
        (secant + np.where(change < 0, divide(1, change), secant)) / 2
        for change in (e0 - before, after - e1)
    )
    found = Piece(e0, e1, *ends(start), m0, m1).at(np.asarray(target))
    found = np.where(age == len(ex) - 1, np.inf, np.clip(found, start, start + 1))
    return np.where((age < 0) & ~np.isnan(e0 + target), -np.inf, found)


def prospective_age(standard_ex: Paths, remaining_years: Matrix) -> Matrix:
    """Twin: prospective_age in expectancy.py."""
    found = age_at_ex(standard_ex, remaining_years)
    return np.where(found == -np.inf, last_true(standard_ex == standard_ex.max(axis=0)), found)


def ex_at_age(ex: Paths, age: Matrix) -> Matrix:
    """On a cubic in age, which is as good as the inverse of the above. Twin: ex_at_age."""
    start = np.clip(np.nan_to_num(age), 0, len(ex) - 2).astype(np.intp)
    before, e0, e1, after = around(ex, start)
    piece = Piece(*ends(start), e0, e1, (e1 - before) / 2, (after - e0) / 2)
    return piece.at(np.where(np.isfinite(age), age, np.nan))


def ends(age: Indices) -> tuple[Matrix, Matrix]:
    """The exact ages at which a year of age starts and ends."""
    start = age.astype(np.float64)
    return start, start + 1


def last_true(mask: Mask) -> Indices:
    """The highest age at which it holds, or -1."""
    ranks = np.arange(1, len(mask) + 1, dtype=np.uint8)[:, None, None]
    return np.asarray((mask.view(np.uint8) * ranks).max(axis=0).astype(np.intp) - 1)


def around(values: Paths, age: Indices) -> Matrix:
    """The values from the age before each one to the second after it, as far as there are any."""
    ages = np.clip(age + np.arange(-1, 3)[:, None, None], 0, len(values) - 1)
    columns = np.arange(age.size).reshape(age.shape)
    return np.asarray(values.take(ages * age.size + columns), np.float64)


class Cohorts:
    """e(x) of those who reach one age in each year. Twin: the dbt model diagonal_cohorts."""

    def __init__(self, age: int, count: int, shape: tuple[int, ...]) -> None:
        self.ex = np.zeros((count, *shape), np.float32)
        self._alive = np.ones_like(self.ex)
        self._age, self._years_lived = age, 0

    def live(self, this_year: Tables, next_year: Tables) -> None:
        """A cohort lives each year of age in two calendar years."""
        closed, newest = len(AGES) - 1 - self._age, self._years_lived
        first, last = max(newest - closed, 0), min(newest, len(self.ex) - 1)
        cohorts = slice(first, last + 1)
        # Counted from the open group, since the tables may leave out young ages.
        ages = slice(newest - first - closed - 1, newest - last - closed - 2, -1)
        alive = self._alive[cohorts]
        alive *= 0.5
        self.ex[cohorts] += alive * (this_year.lived[ages] + next_year.lived[ages])
        alive *= this_year.px[ages] + next_year.px[ages]
        self._years_lived += 1

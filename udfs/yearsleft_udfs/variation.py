"""How unequal the lifespans in a life table are.

A table is given as its ages, l(x) and e(x). In the formulas, the deaths d(x) add up to 1, and n is
the width of an age group. Those who die in a group all live y(x) = x + a(x) years, counted from the
table's first age, and e0 is the mean of that. In the open group the hazard is constant.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs import splines
from yearsleft_udfs.batches import (
    Matrix,
    Vector,
    count_up_to,
    divide,
    interval_of,
    lengths,
    pick,
    row_sums,
)
from yearsleft_udfs.life_table import (
    deaths_of,
    is_open_group,
    next_or_zero,
    remaining_life_sd,
    years_before_death,
)

CHILDHOOD_ENDS = 10
SEARCHED_STARTS = 17
NARROWINGS = 3


class Variation(NamedTuple):
    sd: Vector
    sd_10: Vector
    sd_65: Vector
    e_dagger: Vector
    keyfitz_h: Vector
    gini: Vector
    theil: Vector
    iqr: Vector
    c50: Vector


def lifespan_variation(ages: Matrix, lx: Matrix, ex: Matrix) -> Variation:
    """All the indices at once, from the table's first age.

    `sd`, `sd_10` and `sd_65` are remaining_life_sd at the first age, at 10 and at 65. Each of the
    others comes from the function of its name.
    """
    sd = remaining_life_sd(ages, lx, ex)
    return Variation(
        sd=sd[:, 0],
        sd_10=_at_age(ages, sd, 10),
        sd_65=_at_age(ages, sd, 65),
        e_dagger=e_dagger(ages, lx, ex),
        keyfitz_h=keyfitz_h(ages, lx, ex),
        gini=gini(ages, lx, ex),
        theil=theil(ages, lx, ex),
        iqr=iqr(ages, lx, ex),
        c50=c50(ages, lx, ex),
    )


def e_dagger(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """e†, the mean life expectancy that is lost at death, in years (Vaupel and Canudas-Romo 2003).

        e† = Σ d(x)·(e(x) + a(x) / n · (e(x + n) - e(x)))

    The deaths d(x) add up to 1. In the open group, each death loses that group's e(x).
    """
    ax, widths = years_before_death(ages, lx, ex), np.diff(ages, append=np.nan)
    lost_in_closed = ex + ax / widths * (next_or_zero(ex) - ex)
    return _mean_over_deaths(lx, np.where(is_open_group(ages), ex, lost_in_closed))


def keyfitz_h(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """The entropy of the life table (Keyfitz 1977).

    H = e† / e0
    """
    return divide(e_dagger(ages, lx, ex), ex[:, 0])


def gini(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """The Gini coefficient of lifespans (Shkolnikov, Andreev and Begun 2003).

    G = ΣΣ d(x)·d(x')·|y(x) - y(x')| / (2·e0)
    """
    # Lifespans are in order, so the double sum weights each by those who die before, less after.
    dying_before, dying_after = 1 - divide(lx, lx[:, :1]), divide(next_or_zero(lx), lx[:, :1])
    return _mean_over_deaths(lx, _relative_lifespans(ages, lx, ex) * (dying_before - dying_after))


def theil(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """The index of Theil (1967), applied to lifespans.

    T = Σ d(x)·(y(x) / e0)·ln(y(x) / e0)
    """
    relative = _relative_lifespans(ages, lx, ex)
    return _mean_over_deaths(lx, relative * np.log(np.where(relative > 0, relative, 1)))


def iqr(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """The interquartile range of the ages at death, in years (Wilmoth and Horiuchi 1999).

    IQR = death_quantile(0.75) - death_quantile(0.25)
    """
    first, third = _Quantiles(ages, lx, ex).at(np.tile([0.25, 0.75], (len(ages), 1))).T
    return np.asarray(third - first)


def c50(ages: Matrix, lx: Matrix, ex: Matrix) -> Vector:
    """The fewest years of age in which half of all deaths fall (Kannisto 2000).

    C50 = shortest_interval(share = 0.5, from_age = 10)
    """
    share, from_age = np.full(len(ages), 0.5), np.full(len(ages), float(CHILDHOOD_ENDS))
    return shortest_interval(ages, lx, ex, share, from_age)


def death_quantile(ages: Matrix, lx: Matrix, ex: Matrix, share: Vector) -> Vector:
    """The age by which this share has died, on a monotone spline of age against l(x)."""
    return _Quantiles(ages, lx, ex).at(share[:, None])[:, 0]


def shortest_interval(
    ages: Matrix, lx: Matrix, ex: Matrix, share: Vector, from_age: Vector
) -> Vector:
    """The fewest years of age in which this share of all deaths falls: C of Kannisto (2000).

    The interval starts at `from_age` or later, which keeps it off the peak of deaths in infancy. A
    `from_age` of 0 searches all ages. The interval may always start as early as the central one
    does, so C50 never exceeds the interquartile range.
    """
    return _Quantiles(ages, lx, ex).shortest(share, from_age)


def _mean_over_deaths(lx: Matrix, values: Matrix) -> Vector:
    """Σ d(x)·value(x), where the deaths add up to 1."""
    total = row_sums(np.where(np.isnan(lx), 0, deaths_of(lx) * values))
    return divide(total, lx[:, 0])


def _relative_lifespans(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """y(x) / e0."""
    return divide(ages - ages[:, :1] + years_before_death(ages, lx, ex), ex[:, :1])


def _at_age(ages: Matrix, values: Matrix, age: int) -> Vector:
    is_there = ages == age
    return np.where(is_there.any(axis=1), pick(values, is_there.argmax(axis=1)), np.nan)


class _Quantiles:
    """A monotone spline of age as a function of the share that has died."""

    def __init__(self, ages: Matrix, lx: Matrix, ex: Matrix) -> None:
        is_sound = ~(np.diff(lx) > 0).any(axis=1, keepdims=True) & (lx[:, :1] > 0)
        self.ages, self.dead = ages, 1 - divide(np.where(is_sound, lx, np.nan), lx[:, :1])
        self.slopes = splines.monotone_slopes(divide(np.diff(ages), np.diff(self.dead)))
        last = lengths(ages) - 1
        self.open_age, self.dead_before_open, self.open_ex = (
            pick(values, last)[:, None] for values in (ages, self.dead, ex)
        )

    def at(self, shares: Matrix) -> Matrix:
        shares = np.where((shares >= 0) & (shares < 1), shares, np.nan)
        piece = splines.Piece.of(self.dead, self.ages, self.slopes, interval_of(self.dead, shares))
        closed = np.clip(piece.at(shares), piece.y0, piece.y1)
        outlived = np.maximum((1 - self.dead_before_open) / (1 - shares), 1)
        in_open = self.open_age + self.open_ex * np.log(outlived)
        return np.where(shares >= self.dead_before_open, in_open, closed)

    def width(self, starts: Matrix, share: Vector) -> Matrix:
        return self.at(starts + share[:, None]) - self.at(starts)

    def shortest(self, share: Vector, from_age: Vector) -> Vector:
        share = np.where((share > 0) & ~np.isnan(from_age), share, np.nan)
        first_age = np.maximum(count_up_to(self.ages, from_age[:, None])[:, 0] - 1, 0)
        central = (1 - share) / 2
        low, high = np.minimum(pick(self.dead, first_age), central), 1 - share
        best = self.width(central[:, None], share)[:, 0]
        for _ in range(NARROWINGS):
            starts = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, SEARCHED_STARTS)
            widths = self.width(starts, share)
            place = np.nan_to_num(widths, nan=np.inf).argmin(axis=1)
            best = np.minimum(best, pick(widths, place))
            low = pick(starts, np.maximum(place - 1, 0))
            high = pick(starts, np.minimum(place + 1, SEARCHED_STARTS - 1))
        return best

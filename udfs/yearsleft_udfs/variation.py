"""How unequal the lifespans in a life table are. A table is its ages, l(x) and e(x).

Those who die in an age group die at its mean age at death, x + a(x). In the open group the hazard
is constant.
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
from yearsleft_udfs.life_table import deaths_of, is_open_group, next_or_zero, years_before_death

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
    """The usual indices, from the table's first age. docs/background/lifespans.md gives each formula."""
    is_open, deaths = is_open_group(ages), divide(deaths_of(lx), lx[:, :1])
    ax = years_before_death(ages, lx, ex)
    # A row with no table keeps its first NaN.
    is_padding = np.isnan(ages) & (np.arange(ages.shape[1]) > 0)
    lifespans, mean = ages - ages[:, :1] + ax, ex[:, 0]

    def total(values: Matrix) -> Vector:
        return row_sums(np.where(is_padding, 0, deaths * values))

    def sd_from(age: Vector | int) -> Vector:
        is_first = ages == np.reshape(age, (-1, 1))
        start = is_first.argmax(axis=1)
        distances = ages + ax - pick(ages + ex, start)[:, None]
        squares = total((distances**2 + is_open * ax**2) * (ages >= pick(ages, start)[:, None]))
        variance = divide(squares * lx[:, 0], pick(lx, start))
        return np.sqrt(np.where(is_first.any(axis=1) & (variance >= 0), variance, np.nan))

    fraction = np.where(is_open, 0, ax / np.diff(ages, append=np.nan))
    e_dagger = total(ex + fraction * (next_or_zero(ex) - ex))
    relative = divide(lifespans, mean[:, None])
    quantiles, half = _Quantiles(ages, lx, ex), np.full(len(ages), 0.5)
    return Variation(
        sd=sd_from(ages[:, 0]),
        sd_10=sd_from(10),
        sd_65=sd_from(65),
        e_dagger=e_dagger,
        keyfitz_h=divide(e_dagger, mean),
        gini=total(relative * (2 * np.cumsum(deaths, axis=1) - deaths - 1)),
        theil=total(relative * np.log(np.where(relative > 0, relative, 1))),
        iqr=quantiles.width(half[:, None] / 2, half)[:, 0],
        c50=quantiles.shortest(half, np.full(len(ages), CHILDHOOD_ENDS)),
    )


def death_quantile(ages: Matrix, lx: Matrix, ex: Matrix, share: Vector) -> Vector:
    """The age by which this share of the table has died."""
    return _Quantiles(ages, lx, ex).at(share[:, None])[:, 0]


def shortest_interval(
    ages: Matrix, lx: Matrix, ex: Matrix, share: Vector, from_age: Vector
) -> Vector:
    """Kannisto's C: the fewest years of age in which this share of all deaths falls.

    The interval starts at `from_age` or later, which keeps it off the peak of deaths in infancy.
    It may always start as early as the central interval does, so C50 never exceeds the IQR.
    """
    return _Quantiles(ages, lx, ex).shortest(share, from_age)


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

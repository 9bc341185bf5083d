"""The columns of a life table that is given as its ages, l(x) and e(x)."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Mask, Matrix, divide, lengths, zero_for_nan

# HMD's tables close at this age, and so do ours by single age. Twin: the dbt macro closing_age.
OPEN_AGE = 110


class Rates(NamedTuple):
    mx: Matrix
    qx: Matrix
    ax: Matrix


def life_table_rates(ages: Matrix, lx: Matrix, ex: Matrix) -> Rates:
    """The lists mx, qx and ax of a life table, the open group included.

    m(x) = d(x) / L(x),  q(x) = d(x) / l(x),  a(x) = (L(x) - n·l(x + n)) / d(x)
    """
    deaths = deaths_of(lx)
    return Rates(
        divide(deaths, person_years(lx, ex)), divide(deaths, lx), years_before_death(ages, lx, ex)
    )


def remaining_life_sd(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """The standard deviation of remaining life at each age, in years (Riffe 2015, Eq. 14).

        S(x)² = Σ d(y)·(y + a(y) - x - e(x))² / l(x),  over the age groups y from x on

    Those who die at one single age all live equally long, as in the R package LifeIneq. The open
    group adds the variance of a constant hazard, which is its e(x) squared. A closed group of more
    than a year adds the spread between its single ages.
    """
    return np.sqrt(remaining_life_variance(ages, lx, ex))


def remaining_life_variance(
    ages: Matrix, lx: Matrix, ex: Matrix, is_continuous: bool = False
) -> Matrix:
    """S(x)². With `is_continuous` it includes the spread within each year of age, about 1/12.

    Twin: the column sd of the view remaining_lifespan.
    """
    widths, ax = np.diff(ages, append=np.nan), years_before_death(ages, lx, ex)
    # The variance of deaths whose density is linear within their group: n²/12 where it is flat.
    within = widths * ax - widths**2 / 6 - ax**2
    if not is_continuous:
        within *= np.maximum(1 - 1 / widths**2, 0)
    within = np.where(is_open_group(ages), ax**2, within)

    deaths, age_at_death = deaths_of(lx), ages + ax
    mean = divide(sum_onwards(deaths * age_at_death), lx)
    variance = divide(sum_onwards(deaths * (age_at_death**2 + within)), lx) - mean**2
    return np.where(variance >= 0, variance, np.nan)


def running_product(values: Matrix) -> Matrix:
    """The product of each value and all before it, as l(x) is of the chances of surviving."""
    return np.asarray(np.cumprod(values, axis=1))


def sum_onwards(values: Matrix) -> Matrix:
    """The sum of each value and all after it, as T(x) is of L(x)."""
    sums = np.cumsum(zero_for_nan(values)[:, ::-1], axis=1)[:, ::-1]
    return np.where(np.isnan(values), np.nan, sums)


def deaths_of(lx: Matrix) -> Matrix:
    return lx - next_or_zero(lx)


def years_lived(widths: Matrix | float, next_lx: Matrix, dx: Matrix, ax: Matrix) -> Matrix:
    """L(x) = n·l(x + n) + a(x)·d(x). Twin: the dbt macro years_lived."""
    return widths * next_lx + ax * dx


def person_years(lx: Matrix, ex: Matrix) -> Matrix:
    """L(x) read back from a finished table, as T(x) - T(x + n)."""
    return deaths_of(lx * ex)


def years_before_death(ages: Matrix, lx: Matrix, ex: Matrix) -> Matrix:
    """a(x); half the age group where nobody dies in it."""
    widths, deaths = np.diff(ages, append=np.nan), deaths_of(lx)
    ax = np.clip(divide(person_years(lx, ex) - widths * next_or_zero(lx), deaths), 0, widths)
    return np.where(is_open_group(ages), ex, np.where(deaths == 0, widths / 2, ax))


def is_open_group(ages: Matrix) -> Mask:
    return np.asarray(np.arange(ages.shape[1]) == lengths(ages)[:, None] - 1)


def next_or_zero(values: Matrix) -> Matrix:
    following = np.zeros(values.shape)
    following[:, :-1] = values[:, 1:]
    following[np.isnan(following)] = 0
    return following

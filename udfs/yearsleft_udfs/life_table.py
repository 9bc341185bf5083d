"""The other columns of a life table that is given as its ages, l(x) and e(x)."""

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
    """m(x), q(x) and a(x), the open group included."""
    deaths = deaths_of(lx)
    return Rates(
        divide(deaths, person_years(lx, ex)), divide(deaths, lx), years_before_death(ages, lx, ex)
    )


def running_product(values: Matrix) -> Matrix:
    """The product of each value and all before it, for which SQL's lists have no function."""
    return np.asarray(np.cumprod(values, axis=1))


def sum_onwards(values: Matrix) -> Matrix:
    """The sum of each value and all after it, as T(x) is of L(x)."""
    sums = np.cumsum(zero_for_nan(values)[:, ::-1], axis=1)[:, ::-1]
    return np.where(np.isnan(values), np.nan, sums)


def deaths_of(lx: Matrix) -> Matrix:
    return lx - next_or_zero(lx)


def person_years(lx: Matrix, ex: Matrix) -> Matrix:
    """L(x) of each age group."""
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

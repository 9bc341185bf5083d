"""How far chance in the number of deaths can move a life table's measures, in years."""

import numpy as np

from yearsleft_udfs.batches import (
    Matrix,
    Vector,
    divide,
    gather,
    interval_ends,
    interval_of,
    lengths,
    pick,
)
from yearsleft_udfs.expectancy import age_at_ex
from yearsleft_udfs.life_table import is_open_group, life_table_rates, next_or_zero, sum_onwards

# With few deaths, the slope of e(x) between two single ages is mostly chance.
YEARS_OF_SLOPE = 5


def ex_se(ages: Matrix, lx: Matrix, ex: Matrix, deaths: Matrix) -> Matrix:
    """The standard error of e(x) at each age, by Chiang (1984) and Silcocks and others (2001).

        Var e(x) = [Σ l(y)²·(n - a + e(y + n))²·q²·(1 - q) / D + (l(ω)·e(ω))² / D(ω)] / l(x)²

    The sum is over the closed groups y from x on, D is a group's deaths, and ω the open group. A
    closed group without deaths adds nothing. If the open group has none, the result is NaN.
    """
    rates, is_open = life_table_rates(ages, lx, ex), is_open_group(ages)
    years_lost = np.diff(ages, append=np.nan) - rates.ax + next_or_zero(ex)
    spread = np.where(is_open, ex**2, (years_lost * rates.qx) ** 2 * (1 - rates.qx))
    terms = np.where((deaths == 0) & ~is_open, 0, divide(lx**2 * spread, deaths))
    is_sound = ((terms >= 0) | np.isnan(ages)).all(axis=1, keepdims=True)
    return np.abs(divide(np.sqrt(sum_onwards(np.where(is_sound, terms, np.nan))), lx))


def age_at_ex_se(ages: Matrix, lx: Matrix, ex: Matrix, deaths: Matrix, target: Vector) -> Vector:
    """The standard error of the age with so many years left: that of e(x) there, over its slope.

    Between two ages, e(x) is a weighted mean of theirs, whose covariance is the older one's
    variance times the share who survive to it.
    """
    age = age_at_ex(ages, ex, target)[:, None]
    interval = interval_of(ages, age)
    (start, end), (alive, survivors), (younger, older) = (
        interval_ends(each, interval) for each in (ages, lx, ex_se(ages, lx, ex, deaths) ** 2)
    )
    weight = (age - start) / (end - start)
    variance = (1 - weight) ** 2 * younger + weight**2 * older
    variance += 2 * weight * (1 - weight) * divide(survivors, alive) * older

    open_age = pick(ages, lengths(ages) - 1)[:, None]
    around = np.clip(age + np.array([-YEARS_OF_SLOPE, YEARS_OF_SLOPE]), ages[:, :1], open_age)
    intervals = interval_of(ages, around)
    secants = np.diff(ex) / np.diff(ages)
    remaining = gather(ex, intervals) + gather(secants, intervals) * (
        around - gather(ages, intervals)
    )
    slope = divide(np.diff(remaining), np.diff(around))
    slope = np.where(slope < 0, slope, gather(secants, interval))
    return np.abs(divide(np.sqrt(np.abs(variance)), slope))[:, 0]

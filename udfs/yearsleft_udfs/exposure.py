"""How many years of age a table spends in a range of death rates, by Ediev (2013), Eq. 1.

The ages must be single, but need not all have been observed.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import (
    Matrix,
    Vector,
    by_single_age,
    divide,
    gather,
    last_true,
    pick,
    row_sums,
)

FITTED_AGES = 9
# Twins: the dbt macros is_too_old_to_fit and is_poor_fit.
OLDEST_FITTED_AGE = 100
LOWEST_R2 = 0.5


class Duration(NamedTuple):
    age_reached: Matrix
    duration: Matrix
    r2: Matrix
    last_fitted_age: Matrix


def exposure_duration(ages: Matrix, mx: Matrix, rate_from: Vector, rate_to: Vector) -> Duration:
    """The years of age that the death rate takes to rise from one level to another.

        duration = ln(rate_to / rate_from) / b

    b is the slope of a line through ln m(x). The paper prints the ratio upside down. The line is
    fitted to nine ages around `age_reached`, the oldest age at which the rate rises through
    `rate_from`, or to the whole range if that is longer. There is no duration if the fit passes age
    100, misses a rate or has an R² below 0.5.
    """
    return _fit(_log_rates(ages, mx), rate_from, rate_to)


def exposure_durations(ages: Matrix, mx: Matrix, rates_from: Matrix, rates_to: Matrix) -> Duration:
    """The results of exposure_duration as lists, for several ranges at once."""
    log_rates = _log_rates(ages, mx)
    ranges = range(rates_to.shape[1])
    rates_from = np.pad(rates_from, ((0, 0), (0, len(ranges))), constant_values=np.nan)
    fits = [_fit(log_rates, rates_from[:, each], rates_to[:, each]) for each in ranges]
    return Duration(*(np.column_stack(field) for field in zip(*fits, strict=True)))


def _log_rates(ages: Matrix, mx: Matrix) -> Matrix:
    return by_single_age(ages, np.log(np.where(mx > 0, mx, np.nan)), OLDEST_FITTED_AGE)


def _fit(log_rates: Matrix, rate_from: Vector, rate_to: Vector) -> Duration:
    is_range = (rate_from > 0) & (rate_to > rate_from)
    low, high = (np.log(np.where(is_range, rate, np.nan)) for rate in (rate_from, rate_to))
    reached = _age_rising_through(log_rates, low)
    start, end = np.floor(reached), np.floor(_age_rising_through(log_rates, high))
    first = np.minimum(start, np.maximum(start - FITTED_AGES // 2, end - FITTED_AGES + 1))
    last = np.maximum(first + FITTED_AGES - 1, end)

    # Only as many ages are gathered as the longest fit has.
    count = last - first + 1
    steps = np.arange(int(np.nanmax(count, initial=FITTED_AGES)))
    fitted_ages = np.nan_to_num(first, nan=-1).astype(np.intp)[:, None] + steps
    values = gather(log_rates, np.clip(fitted_ages, 0, log_rates.shape[1] - 1))
    is_fitted = steps < count[:, None]
    y = np.where(is_fitted, np.where(fitted_ages < 0, np.nan, values), 0)
    x = np.where(is_fitted, steps - (count[:, None] - 1) / 2, 0)
    y = np.where(is_fitted, y - (row_sums(y) / count)[:, None], 0)
    slope = divide(row_sums(x * y), row_sums(x * x))
    r2 = divide(slope * row_sums(x * y), row_sums(y * y))

    is_kept = (last <= OLDEST_FITTED_AGE) & (r2 >= LOWEST_R2) & (slope > 0)
    return Duration(reached, np.where(is_kept, divide(high - low, slope), np.nan), r2, last)


def _age_rising_through(log_rates: Matrix, level: Vector) -> Vector:
    """The oldest such exact age, with each rate at the middle of its year."""
    rises = (log_rates < level[:, None])[:, :-1] & (level[:, None] <= log_rates)[:, 1:]
    # Among a cohort's last few survivors, the rate falls and rises through any level.
    below = last_true(rises[:, :OLDEST_FITTED_AGE])
    below = np.where(
        below >= 0, below, OLDEST_FITTED_AGE + rises[:, OLDEST_FITTED_AGE:].argmax(axis=1)
    )
    before, after = pick(log_rates, below), pick(log_rates, below + 1)
    reached = below + 0.5 + divide(level - before, after - before)
    return np.where((before < level) & (level <= after), reached, np.nan)

"""How many years of age a table spends in a range of death rates, by Ediev (2013), Eq. 1.

The ages must be single, but need not all have been observed.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Indices, Matrix, Vector, by_single_age, divide, pick, row_sums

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


class _LogRates(NamedTuple):
    by_age: Matrix
    from_100_down: Matrix  # a copy, since NumPy searches forwards several times as fast


def _log_rates(ages: Matrix, mx: Matrix) -> _LogRates:
    by_age = by_single_age(ages, np.log(np.where(mx > 0, mx, np.nan)), OLDEST_FITTED_AGE)
    return _LogRates(by_age, by_age[:, OLDEST_FITTED_AGE::-1].copy())


def _fit(log_rates: _LogRates, rate_from: Vector, rate_to: Vector) -> Duration:
    is_range = (rate_from > 0) & (rate_to > rate_from)
    low, high = (np.log(np.where(is_range, rate, np.nan)) for rate in (rate_from, rate_to))
    reached = _age_rising_through(log_rates, low)
    start, end = np.floor(reached), np.floor(_age_rising_through(log_rates, high))
    first = np.minimum(start, np.maximum(start - FITTED_AGES // 2, end - FITTED_AGES + 1))
    last = np.maximum(first + FITTED_AGES - 1, end)

    slope, r2 = np.full((2, len(first)), np.nan)
    rows = np.flatnonzero(first >= 0)
    slope[rows], r2[rows] = _lines(log_rates.by_age, rows, first[rows], last[rows])
    is_kept = (last <= OLDEST_FITTED_AGE) & (r2 >= LOWEST_R2) & (slope > 0)
    return Duration(reached, np.where(is_kept, divide(high - low, slope), np.nan), r2, last)


def _lines(values: Matrix, rows: Indices, first: Vector, last: Vector) -> tuple[Vector, Vector]:
    """The slope and the R² of a line through some rows, each from its first column to its last."""
    # Only as many ages are gathered as the longest fit has. They run down, and the tables across.
    count, width = last - first + 1, values.shape[1]
    steps = np.arange(int(count.max(initial=FITTED_AGES)))[:, None]
    is_fitted = steps < count
    y = values.take(rows * width + np.minimum(first.astype(np.intp) + steps, width - 1))
    y = np.where(is_fitted, y, 0)
    x = (steps - (count - 1) / 2) * is_fitted
    y = (y - row_sums(y.T) / count) * is_fitted
    products = row_sums((x * y).T)
    slope = divide(products, row_sums((x * x).T))
    return slope, divide(slope * products, row_sums((y * y).T))


def _age_rising_through(log_rates: _LogRates, level: Vector) -> Vector:
    """The oldest such exact age, with each rate at the middle of its year."""
    by_age, down = log_rates
    rises = (level[:, None] <= down)[:, :-1] & (down < level[:, None])[:, 1:]
    from_top = rises.argmax(axis=1)
    # Among a cohort's last few survivors, the rate falls and rises through any level.
    old = by_age[:, OLDEST_FITTED_AGE:]
    late = ((old[:, :-1] < level[:, None]) & (level[:, None] <= old[:, 1:])).argmax(axis=1)
    below = OLDEST_FITTED_AGE + np.where(
        rises[np.arange(len(rises)), from_top], -1 - from_top, late
    )
    before, after = pick(by_age, below), pick(by_age, below + 1)
    reached = below + 0.5 + divide(level - before, after - before)
    return np.where((before < level) & (level <= after), reached, np.nan)

"""How a life table's two dependency ratios change, by Ediev, Sanderson and Scherbov (2018).

Old age starts at `old_age` in the base table, so there the two ratios are equal. That is also the
pivotal age, since Eq. 4 moves a shift to it from any other. The views set old age to 65, and
working age to 20.
"""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.age_structure import poadr
from yearsleft_udfs.batches import Matrix, Vector, divide, interval_ends, interval_of
from yearsleft_udfs.expectancy import age_at_ex, ex_at_age
from yearsleft_udfs.life_table import deaths_of, person_years
from yearsleft_udfs.shift_compression import log_survivors_at


class Changes(NamedTuple):
    threshold: Vector
    base_oadr: Vector
    oadr_change: Vector
    poadr_change: Vector


class Effects(NamedTuple):
    """First-order changes per year of shift, and per unit of compression (1 - k)."""

    oadr_per_shift: Vector  # Eq. 15
    oadr_per_compression: Vector
    poadr_per_shift: Vector  # Eq. 25
    poadr_per_compression: Vector
    # Eq. 25's effect of compression, over the base ratio, is the sum of these two.
    working_age_term: Vector
    threshold_term: Vector
    # If nobody died at working ages.
    limit_oadr_per_shift: Vector  # Eq. 16
    limit_oadr_per_compression: Vector
    limit_poadr_per_shift: Vector  # Eq. 26
    limit_poadr_per_compression: Vector


def ratio_changes(
    base_ages: Matrix,
    base_lx: Matrix,
    base_ex: Matrix,
    ages: Matrix,
    lx: Matrix,
    ex: Matrix,
    old_age: Vector,
    working_age: Vector,
) -> Changes:
    """The exact changes of both ratios from the base table to the other (Eqs. 5, 10 and 11).

    `threshold` is the age that has as many years left as `old_age` has in the base table.
    `oadr_change` keeps old age where it was, and `poadr_change` moves it to the threshold.
    """
    threshold = age_at_ex(ages, ex, ex_at_age(base_ages, base_ex, old_age))
    base = poadr(base_ages, person_years(base_lx, base_ex), old_age, working_age)
    people = person_years(lx, ex)
    return Changes(
        threshold,
        base,
        poadr(ages, people, old_age, working_age) - base,
        poadr(ages, people, threshold, working_age) - base,
    )


def first_order_effects(
    ages: Matrix, lx: Matrix, ex: Matrix, old_age: Vector, working_age: Vector
) -> Effects:
    """What a year of shift and a unit of compression, 1 - k, do to each ratio, to first order.

    The effects on OADR are those of Eq. 15, and the effects on POADR those of Eq. 25. Those with
    the prefix `limit_` hold if nobody dies at working ages (Eqs. 16 and 26).

    In Eq. 25, the effect of compression has two terms:

        poadr_per_compression = OADR·(working_age_term + threshold_term)
    """
    span = np.where(old_age > working_age, old_age - working_age, np.nan)
    log_entering, log_retiring = log_survivors_at(
        ages, lx, np.column_stack([working_age, old_age])
    ).T
    retiring = np.exp(np.minimum(log_retiring - log_entering, 0))  # per person who enters
    old_ex = ex_at_age(ages, ex, old_age)
    working = ex_at_age(ages, ex, working_age) - retiring * old_ex
    oadr, turnover = divide(retiring * old_ex, working), divide(1, working)

    fall = _fall_of_ex(ages, lx, ex, old_age, old_ex)
    working_age_term, threshold_term = 1 - turnover * span, (oadr + 1 - fall) / fall
    return Effects(
        oadr_per_shift=oadr * (divide(1, old_ex) - (1 - retiring) * turnover),
        oadr_per_compression=-oadr * turnover * span,
        poadr_per_shift=-oadr * turnover,
        poadr_per_compression=oadr * (working_age_term + threshold_term),
        working_age_term=working_age_term,
        threshold_term=threshold_term,
        # The paper's 1/OAP, whose unit radix all reach old age.
        limit_oadr_per_shift=divide(oadr, old_ex),
        limit_oadr_per_compression=-oadr,
        limit_poadr_per_shift=-oadr / span,
        limit_poadr_per_compression=oadr**2,
    )


def approximate_shifted_threshold(
    ages: Matrix, lx: Matrix, ex: Matrix, shift: Vector, k: Vector, pivot_age: Vector
) -> Vector:
    """The result of shifted_threshold, to first order (Eq. 19)."""
    pivot_ex = ex_at_age(ages, ex, pivot_age)
    return pivot_age + shift - (1 - k) * pivot_ex / _fall_of_ex(ages, lx, ex, pivot_age, pivot_ex)


def _fall_of_ex(ages: Matrix, lx: Matrix, ex: Matrix, age: Vector, own_ex: Vector) -> Vector:
    """-e'(x) = 1 - μ(x) e(x); NaN unless e(x) falls.

    μ is linear between the death rates at the middles of the age groups: at 65, the mean of m64
    and m65.
    """
    middles = ages + np.diff(ages, append=np.nan) / 2
    interval = interval_of(middles, age[:, None])
    start, end = interval_ends(middles, interval)
    deaths, lived = (
        interval_ends(each, interval) for each in (deaths_of(lx), person_years(lx, ex))
    )
    first, second = map(divide, deaths, lived)
    hazard = (first + (second - first) * (age[:, None] - start) / (end - start))[:, 0]
    fall = 1 - hazard * own_ex
    return np.where(fall > 0, fall, np.nan)

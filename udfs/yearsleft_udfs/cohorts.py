"""Birth cohorts, whose ages are single and need not all have been observed."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector, divide
from yearsleft_udfs.life_table import years_lived


class CohortTable(NamedTuple):
    survivors: Matrix  # of one person at the first age, or at the last age that follows a gap
    ex: Matrix


def cohort_life_table(ages: Matrix, qx: Matrix, ax: Matrix) -> CohortTable:
    """The lists survivors and ex of a cohort, at the ages at which it was observed.

    The ages may have gaps, and a qx of 1 ends the cohort. e(x) is NaN unless every age from x to
    that end was observed. The survivors start at 1, at the first age and again after each gap.
    """
    # With a row for each age, every step reads and writes memory that lies together.
    ages, qx, ax = (np.ascontiguousarray(each.T) for each in (ages, qx, ax))
    px = np.where((qx >= 0) & (qx <= 1), 1 - qx, np.nan)
    follows_gap = np.diff(ages, axis=0, prepend=np.nan) != 1
    survivors, ex = np.ones(ages.shape), years_lived(1, px, qx, ax)
    for age in range(1, len(ages)):
        np.multiply(survivors[age - 1], px[age - 1], out=survivors[age], where=~follows_gap[age])
    ex_ahead = np.full(ages.shape[1], np.nan)
    for age in reversed(range(len(ages))):
        ex[age] += np.where(px[age] == 0, 0, px[age] * ex_ahead)
        ex_ahead = np.where(follows_gap[age], np.nan, ex[age])
    return CohortTable(np.where(np.isnan(px), np.nan, survivors).T, ex.T)


def gompertz_period_prospective_age(
    age: Vector, index_year: Vector, standard_year: Vector, yearly_gain: Vector, ex_slope: Vector
) -> Vector:
    """The period prospective age under Gompertz's law (Sanderson and Scherbov 2007, Eq. A3).

        age + r / -Δ · (standard_year - index_year)

    r is `yearly_gain`, the years that period e(x) gains each year. Δ is `ex_slope`, the change of
    e(x) per year of age in the standard year, from the age to the prospective age. It is negative.
    """
    return age + divide(yearly_gain, -ex_slope) * (standard_year - index_year)


def gompertz_cohort_prospective_age(
    age: Vector, index_year: Vector, standard_year: Vector, yearly_gain: Vector, ex_slope: Vector
) -> Vector:
    """The cohort prospective age under Gompertz's law (Sanderson and Scherbov 2007, Eq. A7).

        age + r / (r - Δ·(1 - r)) · (standard_year - index_year)

    r is still the yearly gain of period e(x). Δ is taken within the cohort that has the prospective
    age in the standard year.
    """
    pace = divide(yearly_gain, yearly_gain - ex_slope * (1 - yearly_gain))
    return age + pace * (standard_year - index_year)

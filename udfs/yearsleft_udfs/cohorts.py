"""Birth cohorts, whose ages are single and need not all have been observed."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector, divide


class CohortTable(NamedTuple):
    survivors: Matrix  # of one person at the first age, or at the last age that follows a gap
    ex: Matrix


def cohort_life_table(ages: Matrix, qx: Matrix, ax: Matrix) -> CohortTable:
    """Survivors and e(x) at the observed ages. A qx of 1 ends the cohort.

    e(x) is NaN unless every age from x to that end was observed.
    """
    px = np.where((qx >= 0) & (qx <= 1), 1 - qx, np.nan)
    continues = np.diff(ages) == 1
    survivors, ex = np.ones(ages.shape), px + ax * qx
    for age in range(1, ages.shape[1]):
        survivors[:, age] = np.where(
            continues[:, age - 1], survivors[:, age - 1] * px[:, age - 1], 1
        )
    ex_ahead = np.full(len(ages), np.nan)
    for age in reversed(range(ages.shape[1])):
        ex[:, age] += np.where(px[:, age] == 0, 0, px[:, age] * ex_ahead)
        ex_ahead = np.where(continues[:, age - 1], ex[:, age], np.nan)
    return CohortTable(np.where(np.isnan(px), np.nan, survivors), ex)


def gompertz_period_prospective_age(
    age: Vector, index_year: Vector, standard_year: Vector, yearly_gain: Vector, ex_slope: Vector
) -> Vector:
    """Sanderson and Scherbov (2007), Eq. A3, where period e(x) gains so many years a year.

    `ex_slope` is their Δ: the change of e(x) per year of age in the standard year, from the age
    to the prospective age. It is negative.
    """
    return age + divide(yearly_gain, -ex_slope) * (standard_year - index_year)


def gompertz_cohort_prospective_age(
    age: Vector, index_year: Vector, standard_year: Vector, yearly_gain: Vector, ex_slope: Vector
) -> Vector:
    """Their Eq. A7. The gain is still the period's; `ex_slope` is within the standard's cohort."""
    pace = divide(yearly_gain, yearly_gain - ex_slope * (1 - yearly_gain))
    return age + pace * (standard_year - index_year)

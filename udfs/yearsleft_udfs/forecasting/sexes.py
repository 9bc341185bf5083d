"""The rates of both sexes together, as a mean of women's and men's at each age.

Women's share is that among the survivors of the two life tables, corrected at first by what the
base's own table of both sexes shows. Migration and past wars make the two differ.
"""

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector
from yearsleft_udfs.forecasting.records import EXACT_AGES, History
from yearsleft_udfs.forecasting.smoothing import over_ages
from yearsleft_udfs.life_table import life_table_rates

BOYS_PER_GIRL = 1.05
YEARS_OF_CORRECTION = 40
# Rates that are closer than this, relative to their sum, say little about the shares.
TELLING_GAP = 0.01
LEAST_SHARE = 0.02


def extra_women(female: History, male: History, both: History) -> Vector:
    """The correction to the logit of women's share, from the last year that has all three."""
    last = np.flatnonzero(~np.isnan(both.lx[:, 0]))[-1]
    lx, ex = np.stack([[each.lx[last], each.ex[last]] for each in (female, male, both)], axis=1)
    women, men, all_ = life_table_rates(np.broadcast_to(EXACT_AGES, lx.shape), lx, ex).mx
    surviving = _logit_of_survivors(women[None], men[None])[0]
    total = np.maximum(women + men, 1e-12)
    gap, part = (men - women) / total, (men - all_) / total
    share = (over_ages(gap * part, 3) + TELLING_GAP**2 * _logistic(surviving)) / (
        over_ages(gap**2, 3) + TELLING_GAP**2
    )
    share = np.clip(share, LEAST_SHARE, 1 - LEAST_SHARE)
    return np.asarray(np.log(share / (1 - share)) - surviving)


def share_of_women(women: Matrix, men: Matrix, extra: Vector, years_on: Vector) -> Matrix:
    """From the rates of each year and age."""
    correction = np.outer(np.exp(-years_on / YEARS_OF_CORRECTION), extra)
    return _logistic(_logit_of_survivors(women, men) + correction)


def _logit_of_survivors(women: Matrix, men: Matrix) -> Matrix:
    excess = men - women
    logit = np.cumsum(excess, axis=1) - excess / 2 - np.log(BOYS_PER_GIRL)
    return np.asarray(np.clip(logit, -3, 3))


def _logistic(logit: Matrix) -> Matrix:
    return np.asarray(1 / (1 + np.exp(-logit)))

"""From the history of a place to its fit, by any of the models."""

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector
from yearsleft_udfs.by_place import Numbers
from yearsleft_udfs.forecasting import sexes, textbook, trend
from yearsleft_udfs.forecasting.records import Fit, History

TREND = "trend"
# A last fall of e0 is a surprise if it is so many years, and so many usual changes off the trend.
LEAST_FALL, USUAL_CHANGES = 0.3, 3.5
CHANGES_COMPARED = 20


def fit_forecast(
    model: str, years: Numbers, histories: list[History], both: History | None
) -> Fit | None:
    """`years` are those that the tables stand for. The result is None if the model has no solution.

    If the histories are of women and men, that of `both` shows how to combine them.
    """
    if not all(np.isfinite(each.lx * each.ex).all() for each in histories):
        return None
    try:
        if model == TREND:
            (courses, shocks), fallback = trend.fit(years, histories), None
        else:
            model, courses, shocks, fallback = textbook.fit(model, years, histories)
    except np.linalg.LinAlgError:
        return None
    if not all(np.isfinite(part).all() for course in courses for part in course[1:]):
        return None
    extra_women = sexes.extra_women(histories[0], histories[1], both) if both else None
    surprise = _last_surprise(years, np.array([each.ex[:, 0] for each in histories]))
    return Fit(model, float(years[-1]), courses, shocks, extra_women, fallback, surprise)


def _last_surprise(years: Vector, e0: Matrix) -> float | None:
    """How far e0 has dropped below its trend in the last table, as in an epidemic or a war."""
    steps, changes = (np.diff(each)[-CHANGES_COMPARED:] for each in (years, e0.mean(axis=0)))
    surprises = changes - np.median(changes / steps) * steps
    # 1.48 times the median deviation is the standard deviation of a normal distribution.
    usual = 1.48 * np.median(np.abs(surprises[:-1]) / np.sqrt(steps[:-1])) * np.sqrt(steps[-1])
    is_far = -changes[-1] > LEAST_FALL and -surprises[-1] > USUAL_CHANGES * usual
    return float(-surprises[-1]) if is_far else None

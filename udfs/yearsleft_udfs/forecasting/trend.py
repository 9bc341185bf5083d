"""The default model: each age goes on at its recent pace, which gives way to that of all places.

docs/background/forecasting.md describes it, and says how its constants were chosen.
"""

import numpy as np

from yearsleft_udfs.batches import Matrix, Surface, Vector
from yearsleft_udfs.by_place import Grid, Numbers
from yearsleft_udfs.forecasting import past_shocks
from yearsleft_udfs.forecasting.records import AGES, EXACT_AGES, Course, History, Shocks
from yearsleft_udfs.forecasting.smoothing import over_ages, slopes, smooth_log_rates

# The pace is that of so many years, or of so many tables if those years have fewer.
YEARS_OF_PACE, FEWEST_TABLES_OF_PACE = 15, 3
PACE_WIDTH = 3.0
WEIGHT_OF_OWN_PACE = 0.5
# A steeper change a year comes from a crisis, and does not go on.
STEEPEST_PACE = 0.06
# Progress has kept moving to older ages. In the long run, each age has the pace of a younger one.
OLDER_BY = 10
# In the long run no rate falls faster than this, so the oldest ages stop improving.
FASTEST_FINAL_FALL = np.interp(AGES, [80, 110], [0.025, 0])

# The pace itself changes, which a smooth past does not show. These are standard deviations of the
# yearly change of log rates: at all ages together, and of the young against the old.
PACE_ERRORS = np.array(
    [
        0.008 * np.interp(AGES, [75, 110], [1, 0.3]),
        0.011 * np.interp(AGES, [40, 75], [1, 0]),
    ]
)
YEARS_OF_PACE_ERROR = 40
# Steps as large as those of a war fade, so that their sum keeps within this standard deviation.
WIDEST_STRAY = np.interp(AGES, [60, 110], [0.5, 0.15])


def recent_pace(years: Numbers, lx: Grid, ex: Grid) -> Numbers:
    """The yearly change of the log rate at each age, in the last 15 years of these tables."""
    return _pace(years, smooth_log_rates(years, lx, ex))


def fit(years: Vector, histories: list[History]) -> tuple[list[Course], Shocks]:
    logs: Surface = np.array([smooth_log_rates(years, each.lx, each.ex) for each in histories])
    lx = np.array([each.lx[-1] for each in histories])
    own = np.array([_pace(years, each) for each in logs])
    pooled = np.array(
        [
            mine if each.pooled_pace is None else each.pooled_pace
            for each, mine in zip(histories, own, strict=True)
        ]
    )
    paces = WEIGHT_OF_OWN_PACE * own + (1 - WEIGHT_OF_OWN_PACE) * pooled
    final = _final_pace(pooled.mean(axis=0))

    past = past_shocks.estimate(years, logs, lx)
    of_pace = np.repeat(PACE_ERRORS[:, None], len(logs), axis=1)
    loadings, none = np.concatenate([past.loadings, of_pace]), np.zeros(len(of_pace))
    step = past.lasting * (np.abs(past.loadings) / WIDEST_STRAY).max(axis=(1, 2))
    memory = np.sqrt(np.maximum(1 - step**2, 0))
    shocks = Shocks(
        at_jump_off=np.append(past.at_jump_off, none),
        lasting=np.append(past.lasting, none),
        passing=np.append(past.passing, none),
        of_pace=np.append(past.lasting / np.sqrt(np.ptp(years)), none + 1),
        memory=np.append(memory, none + 1),
        pace_memory=float(np.exp(-1 / YEARS_OF_PACE_ERROR)),
        degrees_of_freedom=len(years) - 2.0,
    )
    starts = logs[:, -1] - past.last_noise
    courses = [
        Course(each.sex, EXACT_AGES, starts[sex], paces[sex], final, loadings[:, sex])
        for sex, each in enumerate(histories)
    ]
    return courses, shocks


def _pace(years: Vector, logs: Matrix) -> Vector:
    count = max(int(np.count_nonzero(years >= years[-1] - YEARS_OF_PACE)), FEWEST_TABLES_OF_PACE)
    pace = over_ages(slopes(years[-count:], logs[-count:]), PACE_WIDTH)
    return np.clip(pace, -STEEPEST_PACE, STEEPEST_PACE)


def _final_pace(pooled: Vector) -> Vector:
    """No rate rises, and none falls faster than that of a younger age, so the ages keep order."""
    fall = np.clip(-np.interp(AGES - OLDER_BY, AGES, pooled), 0, FASTEST_FINAL_FALL)
    return np.asarray(-over_ages(np.maximum.accumulate(fall[::-1])[::-1], 1))

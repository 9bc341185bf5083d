"""The usual age pattern of death rates, against which a table's own is judged.

The three schedules are the median rates of the Human Mortality Database's period tables at a low,
a middle and a high level of mortality. No published number comes from them.
"""

import numpy as np

from yearsleft_udfs.batches import OLDEST_AGE, Indices, Matrix, Vector, divide, medians

# fmt: off
AGE_LOW_MIDDLE_HIGH = np.array([
    (0, 0.0038, 0.035, 0.19),
    (1, 0.00033, 0.0036, 0.063),
    (2, 0.00019, 0.0019, 0.038),
    (4, 0.00012, 0.0011, 0.018),
    (7, 0.00009, 0.00078, 0.0092),
    (11, 0.00009, 0.0006, 0.0054),
    (14, 0.00014, 0.00078, 0.0053),
    (17, 0.00026, 0.0014, 0.0067),
    (20, 0.00034, 0.0018, 0.0086),
    (25, 0.00036, 0.0021, 0.0095),
    (30, 0.00046, 0.0024, 0.0097),
    (40, 0.00099, 0.0041, 0.012),
    (50, 0.0026, 0.0087, 0.017),
    (60, 0.0063, 0.02, 0.032),
    (70, 0.016, 0.048, 0.07),
    (80, 0.051, 0.12, 0.16),
    (90, 0.17, 0.27, 0.3),
    (100, 0.44, 0.52, 0.51),
    (110, 0.76, 0.76, 0.71),
])
# fmt: on
SINGLE_AGES = np.arange(OLDEST_AGE + 1)
LOW, MIDDLE, HIGH = (
    np.exp(np.interp(SINGLE_AGES, AGE_LOW_MIDDLE_HIGH[:, 0], np.log(rates)))
    for rates in AGE_LOW_MIDDLE_HIGH.T[1:]
)
LEVEL_JUDGED_BELOW = 60


def usual_rates(starts: Indices, mx: Matrix) -> Matrix:
    """The usual rates at each table's level, for tables that share their age groups.

    The open group's is the one that would follow from the table's own last closed group.
    """
    low, middle, high = (np.log(_by_group(starts, rates)) for rates in (LOW, MIDDLE, HIGH))
    judged = starts[:-1] < max(LEVEL_JUDGED_BELOW, starts[0] + 1)
    excess = (np.log(np.maximum(mx[:, :-1], 1e-9)) - middle)[:, judged]
    reach = np.where(excess > 0, (high - middle)[judged], (middle - low)[judged])
    level = np.clip(medians(excess / np.maximum(reach, 0.1)), -1, 1)[:, None]
    closed = np.exp(middle + level * np.where(level > 0, high - middle, middle - low))

    last = starts[:-1] >= min(starts[-2], starts[-1] - 5)
    scale = np.clip(mx[:, :-1][:, last].sum(axis=1) / np.exp(middle[last]).sum(), 0.05, 3)
    open_rate = 1 / _open_ex(starts[-1], scale)
    relative = np.exp(middle[last]).sum() * scale / closed[:, last].sum(axis=1)
    return np.column_stack([closed, open_rate / relative])


def usual_people(starts: Indices) -> Vector:
    """The stationary population of the middle schedule, in these age groups."""
    return np.asarray(np.add.reduceat(_years_lived(MIDDLE), starts))


def survivors(starts: Indices, mx: Matrix) -> Matrix:
    """The share who reach each age group, where the hazard is constant within the groups."""
    hazard = mx * np.diff(starts, append=starts[-1])
    return np.asarray(np.exp(hazard - np.cumsum(hazard, axis=1)))


def _by_group(starts: Indices, rates: Vector) -> Vector:
    lived = _years_lived(rates)
    return np.asarray(np.add.reduceat(rates * lived, starts) / np.add.reduceat(lived, starts))[:-1]


def _open_ex(age: int, scale: Vector) -> Vector:
    """e(x) where the middle schedule's rates are so many times as high, but level off as its do."""
    scales = np.geomspace(0.05, 3, 30)[:, None]
    odds = scales * MIDDLE[age:] / (1 - MIDDLE[age:])
    first = MIDDLE[max(age - 3, 0)]
    # The scale was measured on rates just below this age, not on their odds.
    odds *= (1 - first) / np.maximum(1 - scales * first, 0.2)
    ex = _years_lived(odds / (1 + odds)).sum(axis=1)
    return np.asarray(np.interp(np.log(scale), np.log(scales[:, 0]), ex))


def _years_lived(rates: Matrix) -> Matrix:
    alive = np.exp(rates - np.cumsum(rates, axis=-1))
    return divide(alive * -np.expm1(-rates), rates)

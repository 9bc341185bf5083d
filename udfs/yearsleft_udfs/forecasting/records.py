"""What the steps of a forecast hand to each other. Unless ages are given, they are 0 to 110."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.by_place import Grid, Numbers
from yearsleft_udfs.life_table import OPEN_AGE

AGES = np.arange(OPEN_AGE + 1)
EXACT_AGES = AGES.astype(np.float64)
# Wild fits and paths stop here. At a rate of 2, everyone would die within the year.
LOWEST_RATE, HIGHEST_RATE = 1e-8, 1.5


class History(NamedTuple):
    """The life tables of one sex, with a row for each year or period."""

    sex: str
    lx: Grid
    ex: Grid
    group_ages: Grid  # the age groups in which each table was given
    exposures: Grid | None = None  # in those groups
    pooled_pace: Numbers | None = None


class Course(NamedTuple):
    """Where the log rates of one sex start, and how they change each year."""

    sex: str
    ages: Numbers
    log_rates: Numbers
    pace: Numbers
    final_pace: Numbers
    loadings: Grid  # what one unit of each factor adds to the log rate at each single age


class Shocks(NamedTuple):
    """The standard deviations of the factors by which a path leaves the central one."""

    at_jump_off: Numbers
    lasting: Numbers  # of each year's step
    passing: Numbers  # of what is gone a year later
    of_pace: Numbers
    memory: Numbers  # the share of the steps so far that is left a year later
    pace_memory: float  # the same for an error in the pace
    degrees_of_freedom: float | None = None  # of the first three, if they count as estimates


class Fit(NamedTuple):
    model: str
    jump_off: float  # the year that the last table stands for
    courses: list[Course]
    shocks: Shocks
    # With this, `both` is made from women and men. It is added to the logit of women's share.
    extra_women: Numbers | None = None
    fallback: str | None = None  # why the model is not quite the one that was asked for
    last_surprise: float | None = None  # in years of e0, if the last table is far off the trend

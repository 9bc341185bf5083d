"""The splines' slopes as the warehouse stores them. Only the dbt models call these.

Most slopes are the plain mean of the two secants beside them. Each of those is replaced by a number
that no slope can be, which takes next to no space. SQL then works the mean out again, to the last
digit, in marts.ex_slope and marts.people_slope.
"""

import numpy as np

from yearsleft_udfs.age_structure import population_slopes
from yearsleft_udfs.batches import Matrix, divide
from yearsleft_udfs.expectancy import ExCurve, ex_curve


def stored_ex_curve(ages: Matrix, ex: Matrix) -> ExCurve:
    """As ex_curve, with 0 for a plain slope."""
    curve = ex_curve(ages, ex)
    _mark_plain(curve.slopes, divide(np.diff(ages), np.diff(ex)), 0)
    return curve


def stored_population_slopes(ages: Matrix, population: Matrix) -> Matrix:
    """As population_slopes, with -1 for a plain slope."""
    slopes = population_slopes(ages, population)
    _mark_plain(slopes, population[:, :-1] / np.diff(ages), -1)
    return slopes


def _mark_plain(slopes: Matrix, secants: Matrix, mark: float) -> None:
    inner = slopes[:, 1:-1]
    inner[inner == (secants[:, :-1] + secants[:, 1:]) / 2] = mark

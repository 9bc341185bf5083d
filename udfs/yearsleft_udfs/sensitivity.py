"""The indicators that can be decomposed, and how each responds to a life table's l(x) and e(x)."""

from collections.abc import Callable
from difflib import get_close_matches
from typing import NamedTuple, TypeAlias

import numpy as np

from yearsleft_udfs.age_structure import poadr
from yearsleft_udfs.batches import Matrix, Vector, interval_of
from yearsleft_udfs.expectancy import age_at_ex, ex_at_age
from yearsleft_udfs.life_table import person_years
from yearsleft_udfs.variation import e_dagger

NUDGE = 1e-7
# A piece of a spline depends on its two ends, and through their slopes on two more on each side.
KNOTS_AROUND = np.arange(-2, 4)


class Tables(NamedTuple):
    """Life tables that share their ages, and the definitions of ageing for each."""

    ages: Matrix
    lx: Matrix
    ex: Matrix
    working_age: Vector
    old_age: Vector
    remaining_years: Vector


Measure: TypeAlias = Callable[[Tables], Vector]
Derivatives: TypeAlias = tuple[Matrix, Matrix]  # by each l(x), and by each e(x)


class Indicator(NamedTuple):
    value: Measure
    derivatives: Callable[[Tables], Derivatives]


def _e0(tables: Tables) -> Vector:
    return np.where(tables.ages[:, 0] == 0, tables.ex[:, 0], np.nan)


def _e0_derivatives(tables: Tables) -> Derivatives:
    return np.zeros(tables.lx.shape), (tables.ages == 0) * 1.0


def _age_65(tables: Tables) -> Vector:
    return np.full(len(tables.ages), 65.0)


def _e65(tables: Tables) -> Vector:
    return ex_at_age(tables.ages, tables.ex, _age_65(tables))


def _threshold(tables: Tables) -> Vector:
    return age_at_ex(tables.ages, tables.ex, tables.remaining_years)


def _e_dagger_derivatives(tables: Tables) -> Derivatives:
    """l(0)·e† is the sum of d·e + a·d·s, where s is the slope of e(x) and 0 in the open group."""
    n, lx, ex = np.diff(tables.ages), tables.lx / tables.lx[:, :1], tables.ex
    slope, next_lx, next_ex = np.diff(ex) / n, lx[:, 1:], ex[:, 1:]
    dying_late = (-np.diff(lx * ex) - n * next_lx) / n  # a·d / n
    by_lx, by_ex = ex.copy(), lx.copy()
    by_lx[:, :-1] += ex[:, :-1] * slope
    by_lx[:, 1:] -= ex[:, :-1] + (next_ex + n) * slope
    by_ex[:, :-1] += lx[:, :-1] * slope - next_lx - dying_late
    by_ex[:, 1:] += dying_late - next_lx * slope
    return by_lx / tables.lx[:, :1], by_ex


def _on_ex_curve(value: Measure, at_age: Measure) -> Indicator:
    def derivatives(tables: Tables) -> Derivatives:
        return np.zeros(tables.lx.shape), _nudged(value, tables, "ex", at_age(tables)[:, None])

    return Indicator(value, derivatives)


def _stationary_ratio(old_from: Measure) -> Indicator:
    def value(tables: Tables) -> Vector:
        people = person_years(tables.lx, tables.ex)
        return poadr(tables.ages, people, old_from(tables), tables.working_age)

    def derivatives(tables: Tables) -> Derivatives:
        bounds = np.column_stack([tables.working_age, old_from(tables)])
        return _nudged(value, tables, "lx", bounds), _nudged(value, tables, "ex", bounds)

    return Indicator(value, derivatives)


def _nudged(value: Measure, tables: Tables, column: str, near_ages: Matrix) -> Matrix:
    """The derivatives by a column, of a measure that reads it only from splines at these ages."""
    values, before = getattr(tables, column).copy(), value(tables)
    moved, found = tables._replace(**{column: values}), np.zeros(values.shape)
    rows = np.arange(len(values))
    knots = interval_of(tables.ages, near_ages)[:, :, None] + KNOTS_AROUND
    for knot in knots.clip(0, values.shape[1] - 1).reshape(len(rows), -1).T:
        kept = values[rows, knot]
        values[rows, knot] = kept * (1 + NUDGE)
        found[rows, knot] = (value(moved) - before) / (kept * NUDGE)
        values[rows, knot] = kept
    return found


INDICATORS = {
    "e0": Indicator(_e0, _e0_derivatives),
    "e65": _on_ex_curve(_e65, at_age=_age_65),
    "old_age_threshold": _on_ex_curve(_threshold, at_age=_threshold),
    "e_dagger": Indicator(lambda own: e_dagger(own.ages, own.lx, own.ex), _e_dagger_derivatives),
    "oadr": _stationary_ratio(lambda own: own.old_age),
    "poadr": _stationary_ratio(_threshold),
}


def indicator_named(name: str) -> Indicator:
    if name in INDICATORS:
        return INDICATORS[name]
    nearest = get_close_matches(name, INDICATORS, n=1, cutoff=0.5)
    guess = f" Did you mean {nearest[0]}?" if nearest else ""
    raise ValueError(f"There is no indicator {name!r}.{guess} Choose from {', '.join(INDICATORS)}.")

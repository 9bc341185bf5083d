"""The central path of a forecast: its death rates by single age in each year."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.batches import Matrix, Surface, Vector
from yearsleft_udfs.by_place import Grid
from yearsleft_udfs.forecasting import sexes
from yearsleft_udfs.forecasting.fitting import TREND
from yearsleft_udfs.forecasting.records import AGES, HIGHEST_RATE, LOWEST_RATE, Course, Fit
from yearsleft_udfs.from_rates import table_of
from yearsleft_udfs.graduation import graduate_life_table
from yearsleft_udfs.life_table import life_table_rates
from yearsleft_udfs.scenario_mortality import HIGHEST_E0, LOWEST_E0

# The years after which 1/e is left of a recent fall, a recent rise, and the sexes' gap in pace.
YEARS_OF_RECENT_FALL, YEARS_OF_RECENT_RISE, YEARS_OF_RECENT_GAP = 40, 10, 15
RISING_FROM_AGE, LEAST_RISE = 30, 0.002
# Where women's rate is above men's, the excess is gone after so many years.
YEARS_OF_WOMENS_EXCESS = 25


class Central(NamedTuple):
    """By year and age. A year is NaN if its rates make no plausible life table."""

    sex: str
    mx: Grid
    ax: Grid
    is_combined: bool = False  # from women and men


def forecast_rates(fit: Fit, start_year: int, last_year: int) -> list[Central]:
    """For each of the fit's sexes, and for both together where it says how."""
    return with_share_of_women(fit, range(start_year, last_year + 1))[0]


def with_share_of_women(fit: Fit, years: range) -> tuple[list[Central], Matrix | None]:
    years_on = np.array(years, np.float64) - fit.jump_off
    if fit.model == TREND:
        logs = _coherent(fit.courses, years_on)
    else:
        logs = np.array([each.log_rates + np.outer(years_on, each.pace) for each in fit.courses])
    rates = np.exp(np.clip(logs, np.log(LOWEST_RATE), np.log(HIGHEST_RATE)))
    found = [_by_single_age(*pair) for pair in zip(fit.courses, rates, strict=True)]
    if fit.extra_women is None:
        return found, None
    women, men = found
    share = sexes.share_of_women(women.mx, men.mx, fit.extra_women, years_on)
    mx = men.mx + share * (women.mx - men.mx)
    if fit.model == TREND:
        # Women's share grows with age, which can make the mean of two rising rates dip.
        lowest, highest = np.minimum(women.mx, men.mx), np.maximum(women.mx, men.mx)
        mx = np.clip(np.exp(_rising(np.log(mx))), lowest, highest)
        share = np.divide(men.mx - mx, men.mx - women.mx, out=share, where=lowest < highest)
    ax = men.ax + share * women.mx / mx * (women.ax - men.ax)  # weighted by deaths
    return [*found, Central("both", mx, ax, is_combined=True)], share


def _coherent(courses: list[Course], years_on: Vector) -> Surface:
    """Log rates by sex, year and age, in which the ages and the sexes keep their order."""

    def of_one(start: Vector, pace: Vector) -> Matrix:
        final = courses[0].final_pace
        falling = np.outer(_faded(years_on, YEARS_OF_RECENT_FALL), np.minimum(pace, 0) - final)
        rising = np.outer(_faded(years_on, YEARS_OF_RECENT_RISE), np.maximum(pace, 0))
        return np.asarray(start + np.outer(years_on, final) + falling + rising)

    if len(courses) == 1:
        return _rising(of_one(courses[0].log_rates, courses[0].pace)[None])
    # If the base lacks one sex, both sexes together take its side of the gap.
    men, women = sorted(courses, key=lambda each: WEIGHT_OF_WOMEN[each.sex])
    mean = of_one((women.log_rates + men.log_rates) / 2, (women.pace + men.pace) / 2)
    gap = _gap(men.log_rates - women.log_rates, men.pace - women.pace, years_on)
    logs = {women.sex: mean - gap / 2, men.sex: mean + gap / 2}
    return _rising(np.array([logs[each.sex] for each in courses]))


def _faded(years_on: Vector, years: float) -> Vector:
    """The sum of a yearly change of 1 that dies away."""
    return np.asarray(years * -np.expm1(-years_on / years))


def _gap(start: Vector, pace: Vector, years_on: Vector) -> Matrix:
    """Men's log rate less women's. It settles, and if it is positive it never closes."""
    change = np.outer(_faded(years_on, YEARS_OF_RECENT_GAP), pace)
    narrowed = start * np.exp(np.minimum(change, 0) / np.maximum(start, 1e-9))
    excess_left = np.maximum(1 - years_on / YEARS_OF_WOMENS_EXCESS, 0)[:, None]
    return np.asarray(np.where(start > 0, narrowed, start * excess_left) + np.maximum(change, 0))


def _rising(logs: Surface) -> Surface:
    """Halfway between the nearest rising curves above and below, which keeps the sexes' order."""
    rise = LEAST_RISE * AGES[RISING_FROM_AGE:]
    adults = np.minimum(logs[..., RISING_FROM_AGE:] - rise, np.log(HIGHEST_RATE) - rise[-1])
    above = np.maximum.accumulate(adults, axis=-1)
    below = np.minimum.accumulate(adults[..., ::-1], axis=-1)[..., ::-1]
    return np.concatenate([logs[..., :RISING_FROM_AGE], (above + below) / 2 + rise], axis=-1)


def _by_single_age(course: Course, mx: Matrix) -> Central:
    ages, women = course.ages.astype(np.intp), np.full(len(mx), WEIGHT_OF_WOMEN[course.sex])
    table = table_of(ages, mx, women)
    ax = table.ax
    if len(ages) < len(AGES):
        single = graduate_life_table(table.age, table.lx, table.ex)
        mx, _, ax = life_table_rates(single.ages, single.lx, single.ex)
    is_sound = (table.ex[:, :1] >= LOWEST_E0) & (table.ex[:, :1] <= HIGHEST_E0)
    is_sound &= (mx > 0).all(axis=1, keepdims=True)
    return Central(course.sex, np.where(is_sound, mx, np.nan), np.where(is_sound, ax, np.nan))

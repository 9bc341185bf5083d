"""Mortality at the oldest ages, where there are few deaths or none are given.

kannisto_rates and smoothed_female_share follow HMD's Methods Protocol (Wilmoth and others 2021).
They take single ages, use those from 80 up, and answer NaN below 80.
"""

import numpy as np

from yearsleft_udfs.batches import Matrix, Vector, divide, lengths, pick, row_sums

FIRST_FITTED_AGE = 80

# The protocol holds a and b in [0, 5]. The fit works on (log a, b).
LOWER_BOUNDS = np.array([-np.inf, 0.0])
UPPER_BOUNDS = np.array([np.log(5.0), 5.0])
PROTOCOL_BOUNDS = np.array([LOWER_BOUNDS, UPPER_BOUNDS])
STARTING_POINT = np.array([np.log(0.1), 0.1])
MAX_STEPS = 500
SMALLEST_STEP = 1e-8

YEARS_FITTED_BELOW_OPEN_AGE = 20
YEARS_IN_OPEN_GROUP = 80
LEAST_SLOPE = 0.001  # less is the rounding of rates that do not rise
# A few deaths cannot tell the slope, so it is held to what human populations show.
YEARS_OF_COUNTS_FITTED, YOUNGEST_OPEN_AGE_OF_COUNTS = 30, 60
HUMAN_BOUNDS = np.array([[-np.inf, 0.07], [np.log(5.0), 0.16]])


def kannisto_rates(ages: Matrix, deaths: Matrix, exposures: Matrix) -> Matrix:
    """Death rates on Kannisto's curve (Thatcher, Kannisto and Vaupel 1998), by Poisson likelihood.

    m(x) = a·e^(bt) / (1 + a·e^(bt)),  t = x + 0.5 - 80
    """
    t, deaths, exposures = _old_ages_only(ages, deaths, exposures)
    can_fit = (deaths.sum(axis=1) > 0) & (np.count_nonzero(exposures, axis=1) >= 2)
    can_fit &= ((deaths >= 0) & (exposures >= 0)).all(axis=1)

    parameters = np.full((len(ages), 2), np.nan)
    parameters[can_fit] = _fit_kannisto(
        t[can_fit], deaths[can_fit], exposures[can_fit], PROTOCOL_BOUNDS
    )
    return _kannisto(parameters, _years_past_80(ages))


def smoothed_female_share(ages: Matrix, female: Matrix, male: Matrix) -> Matrix:
    """Women's share of the exposure. Its logit is fitted as a quadratic in age, weighted by
    exposure.
    """
    t, female, male = _old_ages_only(ages, female, male)
    has_both = (female > 0) & (male > 0)
    logit = np.log(np.where(has_both, female, 1) / np.where(has_both, male, 1))
    weights = np.where(has_both, female + male, 0)
    can_fit = np.count_nonzero(has_both, axis=1) >= 3

    powers = np.arange(3)
    moments = np.column_stack([row_sums(weights * t**power) for power in range(5)])
    of_logit = np.column_stack([row_sums(weights * logit * t**power) for power in powers])
    coefficients = np.full((len(ages), 3, 1), np.nan)
    coefficients[can_fit] = np.linalg.solve(
        moments[can_fit][:, powers[:, None] + powers], of_logit[can_fit, :, None]
    )
    return _logistic((_years_past_80(ages)[..., None] ** powers @ coefficients)[..., 0])


def kannisto_open_ex(ages: Matrix, mx: Matrix) -> Vector:
    """e(x) of an open group from 80 up, if the rates of the 20 years of age below it carry on.

    Kannisto's curve is a line through their logits, here weighted by the table's deaths. The open
    group's own rate is ignored. The result is NaN unless the curve rises.
    """
    open_age, widths = pick(ages, lengths(ages) - 1)[:, None], np.diff(ages, append=np.nan)
    t, hazard = ages + widths / 2 - open_age, np.nan_to_num(np.maximum(mx, 0) * widths)
    is_fitted = (t > -YEARS_FITTED_BELOW_OPEN_AGE) & (mx > 0) & (mx < 1)
    deaths = np.where(is_fitted, np.exp(hazard - np.cumsum(hazard, axis=1)) * -np.expm1(-hazard), 0)
    rates, t = np.where(is_fitted, mx, 0.5), np.where(is_fitted, t, 0)
    logit = np.log(rates / (1 - rates))

    def mean(values: Matrix) -> Matrix:
        return divide(row_sums(deaths * values), row_sums(deaths))[:, None]

    slope = divide(mean((t - mean(t)) * logit), mean((t - mean(t)) ** 2))
    can_fit = (open_age >= FIRST_FITTED_AGE) & (is_fitted.sum(axis=1, keepdims=True) > 1)
    slope = np.where(can_fit & (slope > LEAST_SLOPE), slope, np.nan)
    tail = _logistic(mean(logit) + slope * (np.arange(YEARS_IN_OPEN_GROUP) + 0.5 - mean(t)))
    return _years_left(tail)


def kannisto_open_ex_of_counts(ages: Matrix, deaths: Matrix, exposures: Matrix) -> Vector:
    """e(x) of an open group from 60 up, from the counts of the 30 years of age below it.

    Kannisto's curve is fitted by Poisson likelihood, so ages without deaths count too. The result
    is NaN if no age has any.
    """
    open_age = pick(ages, lengths(ages) - 1)[:, None]
    t = ages + np.diff(ages, append=np.nan) / 2 - open_age
    is_fitted = (t > -YEARS_OF_COUNTS_FITTED) & (exposures > 0) & (deaths >= 0)
    t, deaths, exposures = (np.where(is_fitted, each, 0) for each in (t, deaths, exposures))
    can_fit = (deaths.sum(axis=1) > 0) & (is_fitted.sum(axis=1) > 1)
    can_fit &= open_age[:, 0] >= YOUNGEST_OPEN_AGE_OF_COUNTS

    parameters = np.full((len(ages), 2), np.nan)
    parameters[can_fit] = _fit_kannisto(
        t[can_fit], deaths[can_fit], exposures[can_fit], HUMAN_BOUNDS
    )
    return _years_left(
        _kannisto(parameters, np.arange(0.5, YEARS_IN_OPEN_GROUP, dtype=float)[None])
    )


def _years_left(rates: Matrix) -> Vector:
    """e(x) from the rates of the single ages from x on."""
    alive = np.exp(rates - np.cumsum(rates, axis=1))
    return np.asarray(divide(-np.diff(alive, append=0), rates).sum(axis=1))


def _years_past_80(ages: Matrix) -> Matrix:
    return np.where(ages >= FIRST_FITTED_AGE, ages + 0.5 - FIRST_FITTED_AGE, np.nan)


def _old_ages_only(ages: Matrix, *counts: Matrix) -> list[Matrix]:
    """t and the counts, with zeros at the ages that a fit must not see."""
    is_old = ages >= FIRST_FITTED_AGE
    needed = is_old.any(axis=0)
    return [np.where(is_old, values, 0)[:, needed] for values in (_years_past_80(ages), *counts)]


def _logistic(x: Matrix) -> Matrix:
    # Imported here, since every query registers these functions and few call them.
    from scipy.special import expit

    return np.asarray(expit(x))


def _kannisto(parameters: Matrix, t: Matrix) -> Matrix:
    return _logistic(parameters[:, :1] + parameters[:, 1:] * t)


def _log_likelihood(parameters: Matrix, t: Matrix, deaths: Matrix, exposures: Matrix) -> Vector:
    log_rates = -np.logaddexp(0, -parameters[:, :1] - parameters[:, 1:] * t)
    return row_sums(deaths * log_rates - exposures * np.exp(log_rates))


def _fit_kannisto(t: Matrix, deaths: Matrix, exposures: Matrix, bounds: Matrix) -> Matrix:
    """Fisher scoring for all tables at once. A table that does not converge gets NaN."""
    parameters = np.tile(STARTING_POINT, (len(t), 1))
    reach = np.ones((len(t), 1))
    active = np.arange(len(t))
    for _ in range(MAX_STEPS):
        if not active.size:
            break
        current, observed = parameters[active], (t[active], deaths[active], exposures[active])
        step = reach[active] * _scoring_step(current, *observed, bounds)
        trial = np.clip(current + step, bounds[0], bounds[1])
        improves = (_log_likelihood(trial, *observed) > _log_likelihood(current, *observed))[
            :, None
        ]
        parameters[active] = np.where(improves, trial, current)
        reach[active] = np.where(improves, np.minimum(2 * reach[active], 1), reach[active] / 2)
        active = active[np.abs(step).max(axis=1) > SMALLEST_STEP]
    parameters[active] = np.nan
    return parameters


def _scoring_step(
    parameters: Matrix, t: Matrix, deaths: Matrix, exposures: Matrix, bounds: Matrix
) -> Matrix:
    rates = _kannisto(parameters, t)
    residuals = (deaths - exposures * rates) * (1 - rates)
    weights = exposures * rates * (1 - rates) ** 2
    score = np.column_stack([row_sums(residuals), row_sums(residuals * t)])
    diagonal = np.column_stack([row_sums(weights), row_sums(weights * t * t)])
    cross = row_sums(weights * t)[:, None]
    determinant = diagonal.prod(axis=1, keepdims=True) - cross**2
    joint = divide(diagonal[:, ::-1] * score - cross * score[:, ::-1], determinant)

    # A parameter that is pushed against its bound stays there, and the other moves alone.
    is_held = np.where(joint < 0, parameters <= bounds[0], parameters >= bounds[1])
    step = np.where(is_held.any(axis=1, keepdims=True), divide(score, diagonal), joint)
    is_blocked = np.where(step < 0, parameters <= bounds[0], parameters >= bounds[1])
    return np.where(is_blocked | (is_held & ~is_held[:, ::-1]), 0, np.nan_to_num(step))

"""Baseline (b): the indicators one table at a time, as a script in NumPy and SciPy would have them.

It shares no code with the kernels, so it checks their values too. Ages are single, from 0.
"""

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.optimize import brentq, minimize_scalar
from scipy.signal import savgol_filter
from scipy.stats import linregress


def spline(x, y):
    """Fritsch and Carlson's, which SciPy does not have."""
    secants = np.diff(y) / np.diff(x)
    slopes = np.concatenate([secants[:1], (secants[:-1] + secants[1:]) / 2, secants[-1:]])
    for i, secant in enumerate(secants):
        if secant == 0:
            slopes[i : i + 2] = 0
            continue
        a, b = slopes[i] / secant, slopes[i + 1] / secant
        p, q = 2 * a + b - 3, a + 2 * b - 3
        if p > 0 and q > 0 and a * (p + q) < p * p:
            slopes[i : i + 2] *= 3 / np.hypot(a, b)
    return CubicHermiteSpline(x, y, slopes)


def age_by_ex(ages, ex):
    """The spline over the adult ages at which e(x) falls."""
    rises = np.flatnonzero(np.diff(ex) >= 0)
    first, last = rises[rises < 40].max(initial=-1) + 1, rises[rises >= 40].min(initial=len(ex))
    return spline(ex[first : last + 1][::-1], ages[first : last + 1][::-1])


def age_at_ex(ages, ex, target):
    return age_by_ex(ages, ex)(target)


def ex_at_age(ages, ex, age):
    curve = age_by_ex(ages, ex)
    return brentq(lambda years: curve(years) - age, curve.x[0], curve.x[-1])


def poadr(ages, population, threshold, working_age):
    below = spline(ages, np.cumsum(population) - population)
    return (population.sum() - below(threshold)) / (below(threshold) - below(working_age))


def median_age(ages, population):
    return np.interp(population.sum() / 2, np.cumsum(population) - population, ages)


def mean_remaining_years(ages, population, table_ages, ex):
    middles = np.append(ages[:-1] + 0.5, ages[-1])
    return np.average(np.interp(middles, table_ages, ex), weights=population)


def life_table(mx):
    """Women's l(x), L(x) and e(x), at rates under 1 and infant rates under 0.017."""
    ax = np.full(len(mx), 0.5)
    ax[0], ax[-1] = 0.14903 - 2.05527 * mx[0], 1 / mx[-1]
    qx = mx / (1 + (1 - ax) * mx)
    lx = np.cumprod(np.append(1, 1 - qx[:-1]))
    lived = lx * qx / mx
    return lx, lived, np.cumsum(lived[::-1])[::-1] / lx


def indicator(name, ages, mx):
    lx, lived, ex = life_table(mx)
    if name in ("e0", "e65"):
        return ex[int(name[1:])]
    if name == "e_dagger":
        late = (lived[:-1] - lx[1:]) * np.diff(ex)
        return (lived * mx * ex).sum() + late.sum()
    old_age = 65 if name == "oadr" else age_at_ex(ages, ex, 15)
    return old_age if name == "old_age_threshold" else poadr(ages, lived, old_age, 20)


def decompose(name, ages, from_mx, to_mx, steps=20):
    """Horiuchi's method, with two life tables for each age and step."""
    step, parts = (to_mx - from_mx) / steps, np.zeros(len(ages))
    for number in range(steps):
        middle = from_mx + (number + 0.5) * step
        for age in range(len(ages)):
            ahead, behind = middle.copy(), middle.copy()
            ahead[age] += step[age] / 2
            behind[age] -= step[age] / 2
            parts[age] += indicator(name, ages, ahead) - indicator(name, ages, behind)
    return parts


def lifespan_variation(ages, lx, ex):
    lx = lx / lx[0]
    dx, lived = -np.diff(lx, append=0), -np.diff(lx * ex, append=0)
    ax = np.append((lived[:-1] - lx[1:]) / dx[:-1], ex[-1])
    lifespans = ages + ax

    def sd(age):
        squares = dx[age:] @ (lifespans[age:] - age - ex[age]) ** 2 + dx[-1] * ex[-1] ** 2
        return np.sqrt(squares / lx[age])

    dagger = dx @ np.append(ex[:-1] + ax[:-1] * np.diff(ex), ex[-1])
    gini = dx @ np.abs(lifespans[:, None] - lifespans) @ dx / (2 * ex[0])
    theil = dx @ (lifespans / ex[0] * np.log(lifespans / ex[0]))
    closed = spline(1 - lx, ages)

    def quantile(share):
        if share < 1 - lx[-1]:
            return closed(share)
        return ages[-1] + ex[-1] * np.log(lx[-1] / (1 - share))

    def width(start):
        return quantile(start + 0.5) - quantile(start)

    c50 = minimize_scalar(width, bounds=(min(1 - lx[10], 0.25), 0.5), method="bounded").fun
    return sd(0), sd(10), sd(65), dagger, dagger / ex[0], gini, theil, width(0.25), c50


def modal_age(ages, mx):
    fitted = np.arange(60, 96)
    excess = np.log(mx[fitted] / mx[fitted - 1]) - np.sqrt(mx[fitted] * mx[fitted - 1])
    parabola = np.polynomial.Polynomial.fit(fitted, excess, 2)
    r2 = 1 - np.var(excess - parabola(fitted)) / np.var(excess)
    roots = [x for x in parabola.roots() if np.isreal(x) and parabola.deriv()(x) < 0]
    mode = roots[0] if roots and r2 >= 0.5 and 60 <= roots[0] <= 95 else np.nan

    alive = np.exp(mx - np.cumsum(mx))
    dx = -np.diff(alive)

    def moments(start, end):
        edges = np.clip(ages, start, end) - mode
        return dx @ np.diff(edges), dx @ np.diff(edges**3) / 3

    count, squares = moments(mode, ages[-1])
    squares += alive[-1] * ((ages[-1] + 1 / mx[-1] - mode) ** 2 + 1 / mx[-1] ** 2)
    above = np.sqrt(squares / (count + alive[-1]))
    count, squares = moments(mode - 30, mode)

    smooth = savgol_filter(dx, 15, 5)
    top = 50 + smooth[50:-7].argmax()
    a, b, _ = np.polyfit([-1, 0, 1], smooth[top - 1 : top + 2], 2)
    return mode, above, np.sqrt(squares / count), r2, top + 0.5 - b / (2 * a)


def exposure_durations(ages, mx, rates_from, rates_to):
    log_mx = np.log(mx)

    def reached(rate):
        rises = np.flatnonzero((mx[:-1] < rate) & (rate <= mx[1:]))
        if not len(rises):
            return np.nan
        age = rises[rises < 100].max(initial=rises[0])
        return np.interp(np.log(rate), log_mx[age : age + 2], ages[age : age + 2] + 0.5)

    def fit(low, high):
        age = reached(low)
        start, end = np.floor(age), np.floor(reached(high))
        if np.isnan(start + end):
            return age, np.nan
        first = int(min(start, max(start - 4, end - 8)))
        last = int(max(first + 8, end))
        line = linregress(ages[first : last + 1], log_mx[first : last + 1])
        is_kept = last <= 100 and line.rvalue**2 >= 0.5 and line.slope > 0
        return age, np.log(high / low) / line.slope if is_kept else np.nan

    return np.transpose([fit(*rates) for rates in zip(rates_from, rates_to, strict=True)])


def estimate_shift_compression(base_ages, base_lx, base_ex, ages, lx, ex, pivot_age):
    def relative_sd(lx, ex):
        tx = lx * ex
        areas = np.append((tx[:-1] + tx[1:]) / 2 + np.diff(lx) / 12, tx[-1] * ex[-1])
        return np.sqrt(2 * np.cumsum(areas[::-1])[::-1] / lx - ex**2) / ex

    pivot = int(pivot_age)
    gap = relative_sd(lx, ex) - relative_sd(base_lx, base_ex)[pivot]
    curve = spline(ages, gap)
    searched = (ages >= 20) & (lx >= 0.01 * lx[20])
    crossings = np.flatnonzero(searched[:-1] & (gap[:-1] * gap[1:] <= 0))
    moved = min((brentq(curve, x, x + 1) for x in crossings), key=lambda x: abs(x - pivot))
    return moved - pivot, ex_at_age(ages, ex, moved) / base_ex[pivot]


def population_by_years_left(ages, population, table_ages, lx, ex):
    tail = lx[-1] * np.exp(-np.arange(1, 115) / ex[-1])
    alive, ahead = np.append(lx, tail), np.append(lx * ex, tail * ex[-1])
    lived, deaths, last = -np.diff(ahead), -np.diff(alive), len(ages) - 1
    at_least = population[last] * ahead[last : last + 111] / ahead[last]
    density = population[last] * alive[last : last + 111] / ahead[last]
    for age in range(last):
        at_least += population[age] * lived[age : age + 111] / lived[age]
        density += population[age] * deaths[age : age + 111] / lived[age]
    people = -np.diff(at_least, append=0)
    return np.arange(111), people, -np.diff(density, append=0) / people

"""A forecast's paths and quantiles beside a plain loop over the same paths' life tables."""

import numpy as np

from tests.benchmarks import per_table
from tests.benchmarks.kernels import Comparison, best_of
from tests.support.histories import DEFINITIONS, falling, history, tables
from yearsleft_udfs import projection
from yearsleft_udfs.forecasting import paths
from yearsleft_udfs.forecasting.central import forecast_rates
from yearsleft_udfs.forecasting.fitting import fit_forecast
from yearsleft_udfs.forecasting.intervals import PROBABILITIES, Request, Standard, forecast_fans
from yearsleft_udfs.forecasting.path_populations import BasePopulation
from yearsleft_udfs.forecasting.records import EXACT_AGES

YEARS, START = np.arange(1980.0, 2020), 2020
PACE = np.interp(EXACT_AGES, [0, 70, 110], [-0.04, -0.015, 0])
OF_TABLES = ["e0", "e65", "cohort_e65", "old_age_threshold"]
OF_PEOPLE = ["oadr", "poadr", "prospective_median_age"]


def compare(until=2100, count=1000, looped=10):
    """The loop is too slow for all paths, so it is timed and checked on a few, of women alone."""
    noise = np.exp(np.cumsum(np.random.default_rng(0).normal(0, 0.01, (len(YEARS), 1)), axis=0))
    levels = {"female": 1.2, "male": 1.6, "both": 1.4}
    pasts = [history(noise * falling(YEARS, PACE, own), sex) for sex, own in levels.items()]
    of_women = fit_forecast("trend", YEARS, pasts[:1], None)
    of_all = fit_forecast("trend", YEARS, pasts[:2], pasts[2])
    table, years = (
        tables(noise[-1] * falling(YEARS, PACE, levels["female"])[-1:]),
        until - START + 1,
    )
    survival = np.tile(projection.survival_ratios(table.age, table.lx, table.ex), (years, 1))
    people = [
        BasePopulation(sex, START, 0.5, np.tile(table.nlx, (years, 1)), survival)
        for sex in ("female", "male")
    ]
    standards = [Standard(sex, EXACT_AGES, table.ex[0]) for sex in levels]

    comparisons = {}
    for title, names, given in (
        ("life tables alone", OF_TABLES, []),
        ("with populations", OF_TABLES + OF_PEOPLE, people),
    ):
        few, whole = (Request("X", START, until, each, 1) for each in (looped, count))
        loop_seconds, theirs = best_of(1, _loop, of_women, few, given[:1], standards[0])
        seconds, _ = best_of(3, forecast_fans, of_all, whole, DEFINITIONS, given, standards)
        fans = forecast_fans(of_women, few, DEFINITIONS, given[:1], standards)
        ours = np.array([next(f.quantiles for f in fans if f.indicator == name) for name in names])
        comparisons[title] = Comparison(
            loop_seconds / (looped * years), seconds / (3 * count * years), ours, theirs
        )
    return comparisons


def _loop(fit, request, populations, standard):
    """By indicator, year and quantile. Only the random factors are the kernel's."""
    years = request.until_year - START + 1
    [central] = forecast_rates(fit, START, request.until_year + 46)
    random = paths.generator(request.seed, request.location)
    drawn = paths.factors(fit.shocks, 1, request.paths, random)
    factors, found = np.array([next(drawn) for _ in central.mx]), []
    for path in range(request.paths):
        rates = [
            np.minimum(mx * np.exp(own @ fit.courses[0].loadings), 1.5)
            for mx, own in zip(central.mx, factors[:, :, path], strict=True)
        ]
        found.append(
            _one_path([per_table.life_table(mx) for mx in rates], years, populations, standard)
        )
    return np.quantile(found, PROBABILITIES, axis=0, method="weibull").transpose(2, 1, 0)


def _one_path(life_tables, years, populations, standard):
    qx = np.array([1 - np.append(lx[1:], 0) / lx for lx, _, _ in life_tables])
    found, ages = [], np.arange(65, 111)
    for year, (_, _, ex) in enumerate(life_tables[:years]):
        risks = (qx[year + ages - 65, ages] + qx[year + ages - 64, ages]) / 2
        alive = np.cumprod(np.append(1, 1 - risks[:-1]))
        open_ex = (life_tables[year + 45][2][-1] + life_tables[year + 46][2][-1]) / 2
        cohort = (alive[:-1] + alive[1:]).sum() / 2 + alive[-1] * open_ex
        found.append([ex[0], ex[65], cohort, per_table.age_at_ex(EXACT_AGES, ex, 15)])
    for base in populations:
        for row, people, (_, _, ex) in zip(
            found, _people(base, life_tables), life_tables, strict=False
        ):
            left = per_table.ex_at_age(EXACT_AGES, ex, per_table.median_age(EXACT_AGES, people))
            row += [per_table.poadr(EXACT_AGES, people, age, 20) for age in (65, row[3])]
            row += [per_table.age_at_ex(standard.ages, standard.ex, left)]
    return found


def _people(base, life_tables):
    """The base is stationary, with constant births and no migration."""
    ratios = [
        lived / np.concatenate([[1], lived[:-2], [lived[-2:].sum()]]) for _, lived, _ in life_tables
    ]
    people, births = base.counts[0], base.counts[0, 0] / base.survival[0, 0]
    for year in range(len(base.counts)):
        yield people
        younger = np.concatenate([[births], people[:-2], [people[-2:].sum()]])
        people = younger * (ratios[year] + ratios[year + 1]) / 2

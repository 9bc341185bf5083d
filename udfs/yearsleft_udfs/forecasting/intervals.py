"""The quantiles of each indicator over a forecast's paths."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from yearsleft_udfs import expectancy
from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.batches import Mask, Matrix
from yearsleft_udfs.by_place import Grid, Numbers
from yearsleft_udfs.forecasting import central, path_populations, path_tables, paths
from yearsleft_udfs.forecasting.path_populations import AgeStructure, BasePopulation, Projection
from yearsleft_udfs.forecasting.path_tables import Paths, Tables
from yearsleft_udfs.forecasting.records import Fit
from yearsleft_udfs.life_table import OPEN_AGE

# Twin: the columns of the dbt model forecast_quantiles.
PROBABILITIES = np.array([0.025, 0.1, 0.5, 0.9, 0.975])
COHORT_AGE = 65
PROSPECTIVE_MEDIAN_AGE = "prospective_median_age"


class Request(NamedTuple):
    location: str
    start_year: int
    until_year: int
    paths: int
    seed: int


class Definitions(NamedTuple):
    working_age: float
    old_age: float
    remaining_years: float
    standard_year: int


class Standard(NamedTuple):
    """A life table of the standard year, if that lies before the start."""

    sex: str
    ages: Numbers
    ex: Numbers


class Fan(NamedTuple):
    sex: str
    indicator: str
    years: Numbers
    quantiles: Grid  # a row for each year
    capped: Grid  # 1 where a quantile is a capped prospective age, and 0 elsewhere


def forecast_fans(
    fit: Fit,
    request: Request,
    definitions: Definitions,
    populations: list[BasePopulation] | None,
    standards: list[Standard] | None,
) -> list[Fan]:
    """Each path has its own life tables and cohorts, and with a base population its own people."""
    # Those who reach 65 in the last year are followed into the open age group.
    years = range(request.start_year, request.until_year + OPEN_AGE - COHORT_AGE + 2)
    centrals, share_of_women = central.with_share_of_women(fit, years)
    sexes = [each.sex for each in centrals]
    random = paths.generator(request.seed, request.location)
    factors = paths.factors(fit.shocks, years[0] - fit.jump_off, request.paths, random)

    measures = _Measures(sexes, request, definitions, populations or [])
    women = np.array([WEIGHT_OF_WOMEN[sex] for sex in sexes])
    for row, year in enumerate(years):
        # After the last year, only the ages of the cohorts that are left count.
        youngest = 0 if year <= request.until_year else COHORT_AGE + year - request.until_year - 1
        expected = np.array([each.mx[row, youngest:] for each in centrals])
        share = None if share_of_women is None else share_of_women[row]
        mx = paths.rates(fit.courses, expected, share, next(factors))
        measures.add(year, path_tables.life_tables(mx, women))
    return measures.fans({each.sex: each for each in standards or []})


def quantiles(values: Matrix | Paths) -> Matrix:
    """Of each row. One is NaN if it falls among paths that have no value, or if any path is NaN.

    The i-th of n paths stands for the probability i / (n + 1), at which it holds a further path.
    """
    ordered, count = np.sort(values), values.shape[-1]
    positions = np.clip(PROBABILITIES * (count + 1) - 1, 0, count - 1)
    below, above = (ordered[..., each(positions).astype(np.intp)] for each in (np.floor, np.ceil))
    is_known = np.isfinite(below) & np.isfinite(above) & ~np.isnan(ordered[..., -1:])
    below, above = (np.where(is_known, each, np.nan).astype(np.float64) for each in (below, above))
    return np.asarray(below + positions % 1 * (above - below))


def capped_quantiles(ages: Matrix, is_capped: Mask) -> tuple[Matrix, Mask]:
    """The quantiles of each row, and which of them rest on paths whose age is capped."""
    found = quantiles(ages)
    among_capped = np.isnan(quantiles(np.where(is_capped, -np.inf, ages))) & ~np.isnan(found)
    # Each path has its own cap, so a capped one can rank above others that are not.
    at_a_cap = (found[:, :, None] == np.where(is_capped, ages, np.nan)[:, None]).any(axis=2)
    return found, among_capped | at_a_cap


class _Measures:
    """Takes the years in order, and keeps of each what a later one needs."""

    def __init__(
        self,
        sexes: list[str],
        request: Request,
        definitions: Definitions,
        populations: list[BasePopulation],
    ) -> None:
        self._sexes, self._definitions = sexes, definitions
        self._shown = range(request.start_year, request.until_year + 1)
        self._found: dict[tuple[str, str], dict[int, Matrix]] = defaultdict(dict)
        self._cohorts = path_tables.Cohorts(
            COHORT_AGE, len(self._shown), (len(sexes), request.paths)
        )
        self._projections = {
            each.sex: Projection(each, request.start_year, request.paths) for each in populations
        }
        self._year_before: Tables | None = None
        self._own_standard: Paths | None = None
        self._left_at_median: dict[str, dict[int, Matrix]] = defaultdict(dict)

    def add(self, year: int, tables: Tables) -> None:
        if self._year_before:
            self._cohorts.live(self._year_before, tables)
        self._year_before = tables
        if year not in self._shown:
            return
        working_age, old_age, remaining_years, standard_year = self._definitions
        if year == standard_year:
            self._own_standard = tables.ex
        threshold = path_tables.age_at_ex(tables.ex, remaining_years)
        self._keep("e0", year, tables.ex[0], self._sexes)
        self._keep("e65", year, tables.ex[COHORT_AGE], self._sexes)
        self._keep("old_age_threshold", year, threshold, self._sexes)
        medians = np.full(threshold.shape, np.nan)
        people = self._people(year, tables)
        for sex, counts in people.items():
            own, structure = self._column(sex), AgeStructure(counts)
            self._keep("oadr", year, structure.poadr(old_age, working_age), [sex])
            self._keep("poadr", year, structure.poadr(threshold[own], working_age), [sex])
            medians[own] = structure.median_age()
        if people:
            left = path_tables.ex_at_age(tables.ex, medians)
            for sex in people:
                self._left_at_median[sex][year] = left[self._column(sex)]

    def fans(self, standards: dict[str, Standard]) -> list[Fan]:
        for year, ex in zip(self._shown, self._cohorts.ex, strict=True):
            self._keep("cohort_e65", year, ex, self._sexes)
        fans = []
        for key, by_year in self._found.items():
            years, found = np.array(list(by_year), float), np.array(list(by_year.values()))
            fans.append(Fan(*key, years, found, np.zeros_like(found)))
        for sex, by_year in self._left_at_median.items():
            ages, is_capped = self._prospective_ages(sex, [*by_year.values()], standards.get(sex))
            years, capped = np.array(list(by_year), float), is_capped.astype(float)
            fans.append(Fan(sex, PROSPECTIVE_MEDIAN_AGE, years, ages, capped))
        return fans

    def _column(self, sex: str) -> slice:
        return slice(self._sexes.index(sex), self._sexes.index(sex) + 1)

    def _keep(self, indicator: str, year: int, values: Matrix | Paths, sexes: list[str]) -> None:
        for sex, own in zip(sexes, quantiles(values), strict=True):
            self._found[sex, indicator][year] = own

    def _people(self, year: int, tables: Tables) -> dict[str, Paths]:
        people = {}
        for sex, projection in self._projections.items():
            own = Tables(*(each[:, self._column(sex)] for each in tables))
            counts = projection.in_year(year, path_populations.survival_ratios(own))
            if counts is not None:
                people[sex] = counts
        if people.keys() == {"female", "male"} and "both" in self._sexes:
            size = min(map(len, people.values()))
            women, men = (path_populations.closed_at(each, size) for each in people.values())
            people["both"] = women + men
        return people

    def _prospective_ages(
        self, sex: str, left: list[Matrix], standard: Standard | None
    ) -> tuple[Matrix, Mask]:
        """Their quantiles in each year, from the years that are left at the median age.

        The mask has those that are capped, since no age of the standard has so many years left.
        """
        if self._own_standard is not None:
            own = np.ascontiguousarray(self._own_standard[:, self._column(sex)])
            by_path = np.vstack([path_tables.prospective_age(own, each) for each in left])
            return capped_quantiles(by_path, np.vstack(left) > own.max(axis=0))
        # Under one standard the age falls as the years left rise, so the paths keep their order.
        years_left = quantiles(np.vstack(left))[:, ::-1]
        if standard is None:
            return np.full(years_left.shape, np.nan), np.zeros(years_left.shape, bool)
        ages, ex = (np.tile(each, (years_left.size, 1)) for each in (standard.ages, standard.ex))
        found = expectancy.prospective_age(ages, ex, years_left.ravel()).reshape(years_left.shape)
        return found, years_left > expectancy.ex_curve(ages[:1], ex[:1]).highest_ex

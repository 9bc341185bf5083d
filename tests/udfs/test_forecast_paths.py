"""The paths' own life tables and populations against the general functions, and their quantiles."""

import numpy as np
import pytest

from tests.benchmarks import forecasts
from tests.support.histories import DEFINITIONS, USUAL, falling, fans, history, tables
from yearsleft_udfs import age_structure, expectancy, projection
from yearsleft_udfs.cohorts import cohort_life_table
from yearsleft_udfs.forecasting import path_populations, path_tables
from yearsleft_udfs.forecasting.central import forecast_rates
from yearsleft_udfs.forecasting.fitting import fit_forecast
from yearsleft_udfs.forecasting.intervals import (
    Request,
    Standard,
    capped_quantiles,
    forecast_fans,
    quantiles,
)
from yearsleft_udfs.forecasting.path_populations import AgeStructure, BasePopulation, Projection

PATHS, YEARS = 7, np.arange(1990.0, 2020)
RANDOM = np.random.default_rng(0)
# By year, path and age.
RATES = USUAL * np.exp(
    RANDOM.normal(0, 0.2, (60, PATHS, 1)) + RANDOM.normal(0, 0.02, (60, PATHS, 111))
)


def of_paths(values):
    return np.ascontiguousarray(values.T[:, None], np.float32)


def own_tables(mx):
    return path_tables.life_tables(of_paths(mx), np.ones(1))


def each(value):
    return np.full(PATHS, float(value))


@pytest.fixture(scope="module")
def fit():
    noise = np.exp(np.random.default_rng(1).normal(0, 0.02, (len(YEARS), 1)))
    return fit_forecast("trend", YEARS, [history(falling(YEARS) * noise)], None)


def test_life_tables_and_their_splines():
    general, ex = tables(RATES[0]), own_tables(RATES[0]).ex
    assert pytest.approx(general.ex, abs=1e-4) == ex[:, 0].T
    for target in (3, 15, 40.5):
        expected = expectancy.age_at_ex(general.age, general.ex, each(target))
        assert path_tables.age_at_ex(ex, target)[0] == pytest.approx(expected, abs=1e-4)
    ages = np.linspace(14.2, 70, PATHS)
    expected = expectancy.ex_at_age(general.age, general.ex, ages)
    assert path_tables.ex_at_age(ex, ages[None])[0] == pytest.approx(expected, abs=1e-4)
    left = np.linspace(20, 110, PATHS)
    expected = expectancy.prospective_age(general.age, general.ex, left)
    assert path_tables.prospective_age(ex, left[None])[0] == pytest.approx(expected, abs=1e-4)


def test_a_threshold_outside_the_table_is_above_or_below_all_ages():
    ex = own_tables(RATES[0]).ex
    assert set(path_tables.age_at_ex(ex, 0.1)[0]) == {np.inf}
    assert set(path_tables.age_at_ex(ex, 120)[0]) == {-np.inf}


def test_cohorts_follow_the_diagonal():
    cohorts = path_tables.Cohorts(65, 3, (1, PATHS))
    for year in range(48):
        cohorts.live(own_tables(RATES[year]), own_tables(RATES[year + 1][:, 65:]))
    by_year, ages = [tables(mx) for mx in RATES], np.tile(np.arange(65.0, 111), (PATHS, 1))
    for first in range(3):
        qx, ax = (
            np.transpose(
                [
                    np.mean([getattr(by_year[first + on + n], name)[:, 65 + on] for n in (0, 1)], 0)
                    for on in range(46)
                ]
            )
            for name in ("qx", "ax")
        )
        expected = cohort_life_table(ages, qx, ax).ex[:, 0]
        assert cohorts.ex[first, 0] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    "open_ages",
    [[100] * 6, [80, 80, 100, 100, 90, 90], [100, None, None, 100, None, 100], [110, 120, 120]],
)
@pytest.mark.parametrize("part_of_year", [0, 0.5])
def test_populations_are_projected_as_a_scenarios_is(open_ages, part_of_year):
    years, counts = len(open_ages), np.full((len(open_ages), 121), np.nan)
    for year, open_age in enumerate(open_ages):
        if open_age:
            people = np.random.default_rng(year).uniform(900, 1100, 121) * 0.98 ** np.arange(121)
            counts[year, : open_age + 1] = people[: open_age + 1]
    ratios = np.array(
        [projection.survival_ratios(t.age, t.lx, t.ex) for t in map(tables, RATES[:7])]
    )
    base, own = ratios[1 : years + 1, 0], ratios[:years].transpose(1, 0, 2).copy()
    own[:, 0] = base[0]  # the first year is before the start
    expected = projection.project_population(
        np.tile(counts, (PATHS, 1, 1)), np.tile(base, (PATHS, 1, 1)), own, each(part_of_year)
    )
    projected = Projection(BasePopulation("female", 0, part_of_year, counts, base), 1, PATHS)
    for year, open_age in list(enumerate(open_ages))[1:]:
        found = projected.in_year(year, path_populations.survival_ratios(own_tables(RATES[year])))
        if open_age:
            assert pytest.approx(expected[:, year, : open_age + 1], rel=1e-4) == found[:, 0].T
        else:
            assert found is None


def test_measures_of_a_population():
    people = np.random.default_rng(2).uniform(900, 1100, (PATHS, 101)) * 0.99 ** np.arange(101)
    ages, structure = np.tile(np.arange(101.0), (PATHS, 1)), AgeStructure(of_paths(people))
    for threshold, working_age in ((each(65), 20.0), (np.linspace(55.5, 99.9, PATHS), 17.5)):
        expected = age_structure.poadr(ages, people, threshold, each(working_age))
        assert structure.poadr(threshold[None], working_age)[0] == pytest.approx(expected, abs=1e-6)
    assert structure.median_age()[0] == pytest.approx(
        age_structure.median_age(ages, people), abs=1e-4
    )
    assert set(structure.poadr(each(19)[None], 20.0)[0]) == {np.inf}
    assert set(structure.poadr(each(101)[None], 20.0)[0]) == {-np.inf}


def test_quantiles_are_null_only_where_paths_without_a_value_reach():
    values = np.tile(np.arange(1.0, 200), (3, 1))
    values[1, -10:], values[2, 0] = np.inf, np.nan
    found = quantiles(np.random.default_rng(0).permuted(values, axis=1))
    assert found[0] == pytest.approx([5, 20, 100, 180, 195])
    assert found[1] == pytest.approx([5, 20, 100, 180, np.nan], nan_ok=True)
    assert np.isnan(found[2]).all()


def test_the_paths_depend_on_the_seed_and_the_place_and_not_on_the_last_year(fit):
    first = fans(fit, 2025)
    for key, longer in fans(fit, 2030).items():
        assert longer[:6] == pytest.approx(first[key], abs=1e-5)
    for other in (fans(fit, 2025, seed=2), fans(fit, 2025, location="Y")):
        assert 1e-3 < np.abs(other["female", "e0"] - first["female", "e0"]).max() < 1


def test_intervals_widen_and_cohorts_outlive_their_period(fit):
    found = fans(fit, 2060, paths=1000)
    width = np.ptp(found["female", "old_age_threshold"], axis=1)[::10]
    assert (np.diff(width) > 0).all()
    assert (found["female", "cohort_e65"][:, 2] > found["female", "e65"][:, 2] + 0.5).all()


def test_under_a_standard_year_of_its_own_each_path_has_its_own_standard(fit):
    table = tables(falling(YEARS)[-1:])
    survival = np.tile(projection.survival_ratios(table.age, table.lx, table.ex), (11, 1))
    base = BasePopulation("female", 2020, 0.5, np.tile(table.nlx, (11, 1)), survival)
    found = fans(fit, 2030, populations=[base], standard_year=2030)
    central = tables(forecast_rates(fit, 2020, 2030)[0].mx)
    own = projection.survival_ratios(central.age, central.lx, central.ex)
    people = projection.project_population(
        base.counts[None], survival[None], own[None], np.array([0.5])
    )
    [median_age] = age_structure.median_age(table.age, people[:, -1])
    # In the standard year it is the median age. Ten years before, it rests on uncertain gains.
    first, *_, last = found["female", "prospective_median_age"]
    assert last[2] == pytest.approx(median_age, abs=0.01)
    assert np.ptp(first) > 3 * np.ptp(last) > 0


@pytest.mark.parametrize("standard_year", [2019, 2020], ids=["observed", "of each path"])
def test_the_quantiles_that_are_capped_are_marked(fit, standard_year):
    table = tables(falling(YEARS)[-1:])
    survival = np.tile(projection.survival_ratios(table.age, table.lx, table.ex), (41, 1))
    # So young a population soon has more years left than a newborn of the standard.
    young = np.tile(table.nlx * 0.8**table.age, (41, 1))
    *others, fan = forecast_fans(
        fit,
        Request("X", 2020, 2060, 199, 1),
        DEFINITIONS._replace(standard_year=standard_year),
        [BasePopulation("female", 2020, 0.5, young, survival)],
        [Standard("female", table.age[0], table.ex[0])],
    )
    at_the_peak = fan.quantiles == table.ex.argmax()
    assert fan.capped.tolist() == at_the_peak.tolist()
    # At first no quantile is capped, and in the end even the median is.
    assert fan.capped[0].sum() == 0 and fan.capped[-1].sum() >= 3
    assert not any(each.capped.any() for each in others)


def test_a_quantile_on_a_capped_path_is_marked_whatever_its_rank():
    ages = np.arange(1.0, 200)[None]
    found, is_capped = capped_quantiles(ages, ages == 20)
    assert found[is_capped].tolist() == [20]


def test_the_quantiles_are_those_of_a_plain_loop_over_life_tables():
    for comparison in forecasts.compare(until=2024, count=10).values():
        assert np.isfinite(comparison.theirs).all()
        assert comparison.difference < 1e-5

"""The models of a forecast, on pasts whose truth is known."""

from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.histories import USUAL, falling, fans, history, observed, tables
from tests.support.made_up import ABRIDGED_AGES, rates
from yearsleft.scenarios.forecast_definition import MODELS
from yearsleft_udfs.forecasting import lee_carter, past_shocks
from yearsleft_udfs.forecasting.central import forecast_rates
from yearsleft_udfs.forecasting.fitting import fit_forecast
from yearsleft_udfs.forecasting.intervals import PROBABILITIES
from yearsleft_udfs.forecasting.records import AGES

YEARS = np.arange(1990.0, 2020)
B = np.linspace(2, 0.2, len(AGES)) / np.linspace(2, 0.2, len(AGES)).sum()
STEPS = np.random.default_rng(0).normal(-1.5, 1, len(YEARS))
K = np.cumsum(STEPS) - np.cumsum(STEPS).mean()
EXACT = USUAL * np.exp(np.outer(K, B))


def central(fit, first=2020, last=2100):
    return {each.sex: each.mx for each in forecast_rates(fit, first, last)}


def test_every_way_of_fitting_finds_the_terms_that_made_the_rates():
    exposures = np.full((1, *EXACT.shape), 1e5)
    by_vectors = lee_carter.by_singular_vectors(EXACT[None])
    for terms in (by_vectors, lee_carter.by_poisson_likelihood(EXACT * exposures, exposures)):
        for found, truth in zip(terms, (np.log(USUAL), B, K), strict=True):
            assert found[0] == pytest.approx(truth, abs=1e-7)
    wrong, e0 = by_vectors._replace(k=by_vectors.k + 5), tables(EXACT).ex[None, :, 0]
    assert lee_carter.k_for_e0(wrong, AGES, e0, np.ones(1))[0] == pytest.approx(K, abs=1e-7)


def test_a_zero_rate_is_filled_from_the_years_beside_it_or_else_from_the_ages():
    by_age = [[0, 2, 0, 0, 4, 0], [0] * 6, [12] * 6]
    filled = lee_carter.without_zeros(np.array([by_age], float).transpose(0, 2, 1))[0].T
    assert filled[0].tolist() == [2, 2, 3, 3, 4, 4]
    assert filled[1] == pytest.approx(np.sqrt(12 * np.exp(np.log(filled[0]).mean())))


def test_lee_carters_intervals_are_those_of_a_random_walk_with_an_estimated_drift():
    found = fans(fit_forecast("lee-carter", YEARS, [history(EXACT)], None), 2039, paths=20_000)
    steps, ahead = np.diff(K), 20
    spread = steps.std(ddof=1) * np.sqrt(ahead + ahead**2 / len(steps))
    k = [NormalDist(K[-1] + ahead * steps.mean(), spread).inv_cdf(1 - p) for p in PROBABILITIES]
    e0 = tables(USUAL * np.exp(np.outer(k, B))).ex[:, 0]
    assert found["female", "e0"][-1] == pytest.approx(e0, abs=0.02)


def test_only_lee_miller_starts_from_the_last_observed_rates():
    mx = EXACT.copy()
    mx[-1, 40] *= 1.5
    starts = {
        model: central(fit_forecast(model, YEARS, [history(mx)], None))["female"][0, 40]
        for model in ("lee-carter", "lee-miller")
    }
    assert starts["lee-miller"] / EXACT[-1, 40] == pytest.approx(1.5, abs=0.04)
    assert starts["lee-carter"] / EXACT[-1, 40] == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    "years", [YEARS, np.arange(1953.0, 2020, 5), np.array([1970.0, 1990, 2000, 2010, 2018])]
)
def test_a_steady_fall_goes_on_whatever_the_steps_between_tables(model, years):
    mx = falling(np.append(years, 2025))
    past = history(mx[:-1], exposures=np.full(mx[:-1].shape, 1e6))
    fit = fit_forecast(model, years, [past], None)
    assert (fit.model, fit.fallback, fit.last_surprise) == (model, None, None)
    e0 = tables(central(fit, 2025, 2025)["female"]).ex[0, 0]
    assert e0 == pytest.approx(tables(mx).ex[-1, 0], abs=0.05 if model == "trend" else 1e-5)


def test_abridged_rates_are_forecast_in_their_own_groups():
    mx = np.array(rates(ABRIDGED_AGES)) * 0.99 ** np.arange(11)[:, None]
    fit = fit_forecast("lee-carter", YEARS[:10], [history(mx[:10], ages=ABRIDGED_AGES)], None)
    [found] = forecast_rates(fit, 2000, 2000)
    qx = found.mx[0] / (1 + (1 - found.ax[0]) * found.mx[0])
    survivors = np.cumprod(np.append(1e5, 1 - qx))[ABRIDGED_AGES]
    assert survivors == pytest.approx(tables(mx, ages=ABRIDGED_AGES).lx[-1], rel=1e-5)


def test_the_trend_is_halfway_between_a_places_own_and_that_of_all_places():
    past = history(falling(YEARS, -0.01))._replace(pooled_pace=np.full(len(AGES), -0.02))
    mx = central(fit_forecast("trend", YEARS, [past], None))["female"]
    assert np.log(mx[1] / mx[0])[:80] == pytest.approx(-0.015, abs=3e-4)


@pytest.mark.parametrize(("lasting", "passing"), [(0.02, 0.002), (0.003, 0.03)])
def test_steps_that_last_are_told_from_noise_that_passes(lasting, passing):
    random, sizes = np.random.default_rng(1), []
    for _ in range(40):
        level = np.cumsum(random.normal(0, lasting, 40)) + random.normal(0, passing, 40)
        logs = (np.log(USUAL) + level[:, None])[None]
        found = past_shocks.estimate(np.arange(40.0), logs, tables(USUAL[None]).lx)
        sizes.append(abs(found.loadings[0, 0, 50]) * np.array([found.lasting[0], found.passing[0]]))
    smaller, larger = np.mean(sizes, axis=0)[np.argsort([lasting, passing])]
    assert larger == pytest.approx(max(lasting, passing), rel=0.15)
    assert smaller < larger / 2


@settings(max_examples=20)
@given(
    seed=st.integers(0, 10**6),
    people=st.sampled_from([3e3, 1e5, 1e8]),
    paces=st.tuples(st.floats(-0.05, 0.03), st.floats(-0.05, 0.03)),
    level=st.floats(0.5, 1.5),
)
def test_the_trend_stays_sensible_for_two_centuries(seed, people, paces, level):
    random, years, pasts = np.random.default_rng(seed), YEARS[-12:], {}
    for sex, pace, own in (("female", paces[0], level), ("male", paces[1], 1.4 * level)):
        by_age = pace * np.interp(AGES, [0, 50, 110], [*random.uniform(0, 1.5, 2), 0])
        last_is_level = falling(years, by_age, own) * np.exp(-11 * by_age)
        pasts[sex] = observed(last_is_level, people, random)[0]
    both = history((pasts["female"] + pasts["male"]) / 2, "both")
    fit = fit_forecast("trend", years, [history(mx, sex) for sex, mx in pasts.items()], both)
    women, men, all_ = central(fit, 2020, 2211).values()
    for mx in (women, men, all_):
        assert (np.diff(mx[:, 30:]) > 0).all()
        assert (mx[100:] <= 1.001 * mx[99:-1]).all()
        assert mx.max() <= 1.5
    assert (men[25:] >= women[25:]).all()
    assert np.log(men[-1] / women[-1]).max() < np.log(men[0] / women[0]).max() + 1.5
    assert (np.minimum(women, men) <= all_).all()
    assert (all_ <= np.maximum(women, men)).all()


@pytest.mark.parametrize(("sex", "side"), [("female", -1), ("male", 1)])
def test_both_sexes_never_cross_the_only_sex_that_the_base_has(sex, side):
    # The gap has been closing, at a pace that would reverse it within ten years.
    both = falling(YEARS, -0.015)
    alone = both * np.exp(side * 0.01 * (2029 - YEARS))[:, None]
    found = central(
        fit_forecast("trend", YEARS, [history(both, "both"), history(alone, sex)], None)
    )
    gap = side * np.log(found[sex] / found["both"])[:, :100]
    assert gap[0] == pytest.approx(0.09, abs=0.01)
    assert (gap > 0).all()


def test_both_sexes_keep_the_mix_of_the_base():
    women, men = falling(YEARS), falling(YEARS, level=1.6)
    mostly_men = 0.2 * women + 0.8 * men
    pasts = [history(women), history(men, "male")]
    found = central(fit_forecast("trend", YEARS, pasts, history(mostly_men, "both")))
    share = (found["male"] - found["both"]) / (found["male"] - found["female"])
    assert share[0, 50:90] == pytest.approx(0.2, abs=0.02)


@pytest.mark.parametrize("model", MODELS)
def test_a_town_with_many_zeros_is_forecast_without_bias(model):
    random, mx, errors = np.random.default_rng(2), falling(YEARS[:21]), []
    for _ in range(6):
        noisy, exposures = observed(mx[:20], 10_000, random)
        assert (noisy == 0).mean() > 0.3
        fit = fit_forecast(model, YEARS[:20], [history(noisy, exposures=exposures)], None)
        assert model == "trend" or "smoothed rates are fitted" in fit.fallback
        errors.append(tables(central(fit, 2010, 2010)["female"]).ex[0, 0] - tables(mx).ex[-1, 0])
    assert abs(np.mean(errors)) < 0.5


def test_poisson_without_counts_or_a_maximum_falls_back_and_says_why():
    childless = np.where(AGES == 8, 0, EXACT)
    for past, cause in (
        (history(EXACT), "no deaths and exposures"),
        (history(childless, exposures=np.full(EXACT.shape, 1e3)), "has no maximum"),
    ):
        fit = fit_forecast("poisson", YEARS, [past], None)
        assert fit.model == "lee-carter"
        assert f"{cause}, so lee-carter is used." in fit.fallback


def test_lee_miller_keeps_a_k_that_it_cannot_adjust():
    # The young and the old move apart, so e0 has a peak, which some years exceed.
    mx = USUAL * np.exp(np.outer(K, np.where(AGES < 45, 0.05, -0.01)))
    mx[10] *= 0.5
    fit = fit_forecast("lee-miller", YEARS, [history(mx)], None)
    a, b, _ = lee_carter.by_singular_vectors(mx[None])
    peak = tables(np.exp(a + np.linspace(-60, 60, 2000)[:, None] * b)).ex[:, 0].max()
    beyond = np.count_nonzero(tables(mx).ex[:, 0] > peak)
    assert f"No k gives the e0 of {beyond} of 30 tables" in fit.fallback
    assert np.isfinite(central(fit, 2020, 2030)["female"]).all()


def test_years_without_a_plausible_table_are_nan_and_the_others_are_kept():
    fit = fit_forecast("lee-carter", YEARS, [history(falling(YEARS, 0.04, level=0.2))], None)
    is_missing = np.isnan(central(fit, 2020, 2300)["female"]).all(axis=1)
    assert not is_missing[0]
    assert is_missing[-1]
    assert np.isnan(fans(fit, 2300, paths=10)["female", "e0"][:, 2]).tolist() == is_missing.tolist()


def test_a_last_year_of_crisis_is_noticed():
    mx = EXACT.copy()
    mx[-1] *= 1.25
    drop = tables(EXACT).ex[-1, 0] - tables(mx).ex[-1, 0]
    fit = fit_forecast("trend", YEARS, [history(mx)], None)
    assert fit.last_surprise == pytest.approx(drop, abs=0.2)


@pytest.mark.parametrize("model", MODELS)
def test_mortality_that_never_changed_stays_as_it_is(model):
    mx = falling(YEARS, 0)
    fit = fit_forecast(model, YEARS, [history(mx, exposures=np.full(mx.shape, 1e6))], None)
    assert fans(fit, 2050)["female", "e0"][-1, 2] == pytest.approx(tables(mx).ex[0, 0], abs=0.3)


@pytest.mark.parametrize("model", MODELS)
def test_a_broken_table_gives_no_fit_and_no_error(model):
    past = history(EXACT)
    past.ex[3, 100:] = np.nan
    assert fit_forecast(model, YEARS, [past], None) is None

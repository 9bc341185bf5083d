"""Exposure durations, the mode and lifespan variation, against closed forms and integrals."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from tests.support.made_up import SINGLE_AGES, gompertz, life_table, rates

AGES = np.arange(111.0)
TABLE = (AGES, *gompertz(AGES))
slopes, modes = st.floats(0.08, 0.14), st.floats(72, 90)


def hazards(b=0.1, mode=81.0):
    """Gompertz's law at the middle of each age."""
    return b * np.exp(b * (AGES + 0.5 - mode))


@given(slopes, st.floats(72, 84), st.sampled_from([(0.01, 0.011), (0.1, 0.101), (0.01, 0.301)]))
def test_gompertz_durations(udf, b, mode, rates):
    found = udf("exposure_duration", AGES, hazards(b, mode), *rates)
    if found["last_fitted_age"] <= 100:
        assert found["duration"] == pytest.approx(np.log(rates[1] / rates[0]) / b, rel=1e-9)
    assert found["age_reached"] == pytest.approx(mode + np.log(rates[0] / b) / b)
    assert found["r2"] == pytest.approx(1)


def test_nine_ages_around_the_oldest_rise_are_fitted(udf):
    mx = hazards() * np.exp(np.random.default_rng(1).normal(0, 0.03, 111))
    mx[:20], mx[105] = np.linspace(0.001, 0.1, 20), 0.001
    found = udf("exposure_duration", AGES, mx, 0.05, 0.051)
    assert found["age_reached"] == pytest.approx(74.07, abs=0.5)
    fitted = int(found["age_reached"]) + np.arange(-4, 5)
    slope, _ = np.polyfit(fitted, np.log(mx[fitted]), 1)
    assert found["duration"] == pytest.approx(np.log(1.02) / slope)
    assert found["r2"] == pytest.approx(np.corrcoef(fitted, np.log(mx[fitted]))[0, 1] ** 2)


@pytest.mark.parametrize(
    ("ages", "mx", "rates"),
    [
        (AGES, hazards(), (0.5, 0.501)),
        (AGES, hazards() * np.where(AGES % 2, 2, 1), (0.05, 0.051)),
        (AGES[:77], hazards()[:77], (0.05, 0.051)),
        (np.delete(AGES, 71), np.delete(hazards(), 71), (0.05, 0.051)),
        (AGES, hazards(), (0.05, 0.04)),
        (AGES, hazards(), (5, 6)),
    ],
    ids=["past 100", "poor fit", "unfinished", "gap", "reversed", "never reached"],
)
def test_fits_that_are_dropped(udf, ages, mx, rates):
    assert udf("exposure_duration", ages, mx, *rates)["duration"] is None


def test_several_ranges_at_once_give_the_same(udf):
    together = udf("exposure_durations", AGES, hazards(), [0.01, 0.01, 5], [0.011, 0.3, 6])
    alone = [udf("exposure_duration", AGES, hazards(), 0.01, to)["duration"] for to in (0.011, 0.3)]
    assert together["duration"] == [*alone, None]


@given(slopes, modes)
def test_the_mode_is_the_zero_of_the_papers_parabola_and_the_peak_is_gompertzs(udf, b, mode):
    found = udf("modal_age", AGES, hazards(b, mode))
    ages = np.arange(60, 96)
    parabola = np.polynomial.Polynomial.fit(ages, b - b * np.exp(b * (ages - mode)), 2)
    assert found["modal_age"] == pytest.approx(parabola.roots().max(), abs=1e-8)
    assert found["peak_age"] == pytest.approx(mode, abs=0.05)


@pytest.mark.parametrize(("mode", "bias"), [(75, 1.1), (80, -0.3), (85, -1.0), (90, -0.5)])
def test_the_parabolas_own_bias_is_as_documented(udf, mode, bias):
    assert round(udf("modal_age", AGES, hazards(0.1, mode))["modal_age"] - mode, 1) == bias


@pytest.mark.parametrize("b", [0.08, 0.1, 0.14])
def test_the_deviations_around_the_mode(udf, b):
    found = udf("modal_age", AGES, hazards(b, 84))
    mode = found["modal_age"]

    def deviation(start, end):
        def deaths(x):
            return np.exp(b * (x - 84) - np.exp(b * (x - 84)))

        squares = quad(lambda x: deaths(x) * (x - mode) ** 2, start, end)[0]
        return np.sqrt(squares / quad(deaths, start, end)[0])

    assert found["sd_above_mode"] == pytest.approx(deviation(mode, 140), abs=0.02)
    assert found["sd_below_mode"] == pytest.approx(deviation(mode - 30, mode), abs=0.02)


@pytest.mark.parametrize(
    ("observed", "missing"),
    [
        (slice(0, 102), set()),
        (slice(0, 101), {"sd_above_mode"}),
        (slice(55, 111), {"sd_below_mode"}),
        (slice(0, 80), {"modal_age", "sd_above_mode", "sd_below_mode", "r2", "peak_age"}),
    ],
)
def test_a_cohort_needs_the_ages_that_each_measure_uses(udf, observed, missing):
    found = udf("modal_age", AGES[observed], hazards()[observed])
    assert {name for name, number in found.items() if number is None} == missing


def test_a_mode_beyond_95_is_not_extrapolated_but_has_its_peak(udf):
    found = udf("modal_age", AGES, hazards(mode=99))
    assert (found["modal_age"], round(found["peak_age"], 1)) == (None, 99)


def test_variation_under_a_constant_hazard(udf):
    ages = np.arange(6000) / 10
    table = (ages, np.exp(-ages / 20), np.full(6000, 20))
    found = udf("lifespan_variation", *table)
    for name in ("e_dagger", "keyfitz_h", "gini", "theil", "iqr", "c50"):
        assert udf(name, *table) == found[name]
    del found["c50"]
    assert found == pytest.approx(
        {
            **dict.fromkeys(["sd", "sd_10", "sd_65", "e_dagger"], 20),
            "keyfitz_h": 1,
            "gini": 0.5,
            "theil": 1 - np.euler_gamma,
            "iqr": 20 * np.log(3),
        },
        rel=1e-4,
    )
    assert udf("shortest_interval", *table, 0.9, 0) == pytest.approx(20 * np.log(10))


def test_equal_lifespans_do_not_vary(udf):
    found = udf("lifespan_variation", [0, 10, 65, 80], [1, 1, 1, 1], [80, 70, 15, 1e-9])
    assert found == pytest.approx(dict.fromkeys(found, 0), abs=1e-8)


@given(st.floats(0.01, 0.99))
def test_gompertz_quantiles(udf, share):
    exact = brentq(lambda age: gompertz(age)[0] / TABLE[1][0] - 1 + share, 0, 110)
    assert udf("death_quantile", *TABLE, share) == pytest.approx(exact, abs=0.005)


def test_a_quantile_in_the_open_group_and_outside_the_table(udf):
    table = ([0, 80], [1, 0.5], [65, 10])
    assert udf("death_quantile", *table, 0.75) == pytest.approx(80 + 10 * np.log(2))
    assert [udf("death_quantile", *table, share) for share in (-0.1, 1)] == [None, None]


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_gompertz_shortest_intervals(udf, share):
    def width(start):
        first, last = np.log1p(-np.log([1 - start, 1 - start - share]) * 0.1 / 3e-5) / 0.1
        return last - first

    shortest = minimize_scalar(width, bounds=(1e-6, 1 - share - 1e-6), method="bounded").fun
    assert udf("shortest_interval", *TABLE, share, 10) == pytest.approx(shortest, abs=0.02)


@given(st.floats(0.1, 40))
def test_the_indices_keep_their_order_at_any_mortality(udf, level):
    rows = life_table(SINGLE_AGES, rates(SINGLE_AGES, level))
    found = udf("lifespan_variation", AGES, [r["lx"] for r in rows], [r["ex"] for r in rows])
    assert 0 < found["c50"] <= found["iqr"]
    assert 0 < found["gini"] < 1
    assert min(found.values()) > 0


@given(st.floats(0.8, 1.25))
def test_uniform_decompression_stretches_the_quartiles(udf, alpha):
    """Ediev, Appendix C: exactly by Eq. A3.6, and the IQR to first order by Eq. A3.10."""
    ages = np.arange(np.floor(110 * alpha))
    base, stretched = TABLE, (ages, *gompertz(ages, b=0.1 / alpha))
    quartiles = [udf("death_quantile", *base, 1 - alive ** (1 / alpha)) for alive in (0.75, 0.25)]
    iqr = udf("lifespan_variation", *stretched)["iqr"]
    assert iqr == pytest.approx(alpha * np.diff(quartiles)[0], abs=0.005)
    assert iqr == pytest.approx(alpha * udf("lifespan_variation", *base)["iqr"], rel=0.001)

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import expit

from yearsleft_udfs import old_age

AGES = np.arange(78, 111)
T = AGES + 0.5 - 80
EXPOSURES = 5000 * np.exp(-0.3 * T)


def kannisto(a, b):
    return expit(np.log(a) + b * T)


@given(st.floats(0.01, 0.4), st.floats(0.02, 0.25))
def test_rates_on_the_curve_come_back(udf, a, b):
    found = udf("kannisto_rates", AGES, kannisto(a, b) * EXPOSURES, EXPOSURES)
    assert found[:2] == [None, None]
    assert found[2:] == pytest.approx(kannisto(a, b)[2:], rel=1e-5)


def test_noisy_deaths_give_scipys_maximum_likelihood(udf):
    deaths = np.random.default_rng(1).poisson(kannisto(0.06, 0.12) * EXPOSURES)

    def loss(parameters):
        rates = kannisto(*parameters)
        return (EXPOSURES * rates - deaths * np.log(rates))[2:].sum()

    best = minimize(loss, [0.1, 0.1], bounds=[(1e-9, 5), (0, 5)], method="Powell", tol=1e-13)
    found = udf("kannisto_rates", AGES, deaths, EXPOSURES)
    assert found[2:] == pytest.approx(kannisto(*best.x)[2:], rel=1e-4)


def test_falling_rates_meet_the_bound_and_give_the_crude_rate(udf):
    deaths = kannisto(0.06, -0.05) * EXPOSURES
    crude = deaths[2:].sum() / EXPOSURES[2:].sum()
    assert udf("kannisto_rates", AGES, deaths, EXPOSURES)[2:] == pytest.approx([crude] * 31)


def test_no_deaths_give_no_curve(udf):
    assert udf("kannisto_rates", AGES, 0 * EXPOSURES, EXPOSURES) is None


def test_a_quadratic_logit_comes_back_also_where_nobody_is_left(udf):
    share = expit(0.4 + 0.05 * T - 0.0005 * T**2)
    exposures = np.where(AGES < 105, EXPOSURES, 0)
    found = udf("smoothed_female_share", AGES, share * exposures, (1 - share) * exposures)
    assert found[2:] == pytest.approx(share[2:])


@pytest.mark.parametrize("fit", [old_age.kannisto_rates, old_age.smoothed_female_share])
def test_a_fit_is_the_same_to_the_last_digit_beside_tables_with_other_ages(fit):
    """Or a build of one place would differ from a build of all."""
    random, ages = np.random.default_rng(0), np.tile(np.arange(111.0), (21, 1))
    ages[-1] = np.append(np.arange(0, 101, 5), np.full(90, np.nan))
    exposures = 1e5 * 0.93**ages
    deaths = exposures * np.minimum(3e-5 * np.exp(0.1 * ages), 0.7) * random.uniform(0.8, 1.2, 111)
    alone = fit(ages[:-1], deaths[:-1], exposures[:-1])[:, 80:]
    assert (fit(ages, deaths, exposures)[:-1, 80:] == alone).all()

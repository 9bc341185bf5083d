import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.made_up import SINGLE_AGES, gompertz, life_table, rates


def standard(level=1.0):
    rows = life_table(SINGLE_AGES, rates(SINGLE_AGES, level))
    return SINGLE_AGES, [row["lx"] for row in rows], [row["ex"] for row in rows]


def survivors_and_e0(found):
    qx, ax = np.array(found["qx"]), np.array(found["ax"])
    lx = np.cumprod([1, *(1 - qx[:-1])])
    return lx, (lx * (1 - qx + ax * qx)).sum()


@given(st.floats(0.3, 5), st.floats(15, 120))
def test_brass_meets_e0_by_one_intercept_on_the_logits(udf, level, e0):
    ages, lx, ex = standard(level)
    own, reached = survivors_and_e0(udf("brass_rates", ages, lx, ex, e0))
    assert reached == pytest.approx(e0, abs=1e-8)
    gaps = np.log(1 / own[1:] - 1) - np.log(1e5 / np.array(lx[1:]) - 1)
    assert np.ptp(gaps) < 1e-6


def test_brass_at_the_standards_own_e0_is_the_standard(udf):
    ages, lx, ex = standard()
    assert udf("brass_rates", ages, lx, ex, ex[0])["mx"] == pytest.approx(rates(ages), rel=1e-7)


@pytest.mark.parametrize("e0", [5, 131, None])
def test_an_e0_out_of_reach_has_no_table(udf, e0):
    assert udf("brass_rates", *standard(), e0)["mx"] is None


@given(st.floats(-3, 15), st.floats(0.85, 1.1))
def test_shifted_rates_are_gompertz_with_other_parameters(udf, shift, k):
    found = udf("shifted_rates", SINGLE_AGES, *gompertz(SINGLE_AGES), shift, k, 65)
    exact = gompertz(SINGLE_AGES, shift, k)[0]
    assert found["qx"][45:95] == pytest.approx((1 - exact[1:] / exact[:-1])[45:95], rel=2e-3)


def test_a_constant_hazard_has_constant_survival_ratios(udf):
    lx = np.exp(-0.1 * np.arange(6))
    expected = [(1 - np.exp(-0.1)) / 0.1, *[np.exp(-0.1)] * 5]
    assert udf("survival_ratios", list(range(6)), lx, [10] * 6) == pytest.approx(expected)


def leslie(people, ratios, births, migrants):
    older = np.array([births, *people[:-1]]) * ratios
    older[-1] += people[-1] * ratios[-1]
    return older + migrants


@given(st.integers(0, 10_000))
def test_the_projection_is_leslies_with_the_bases_births_and_migrants(udf, seed):
    random = np.random.default_rng(seed)
    base_ratios, own_ratios = random.uniform(0.7, 0.99, (2, 6, 8))
    base, own = ([start] for start in [random.uniform(500, 1000, 8)] * 2)
    for year in range(5):
        births, migrants = random.uniform(500, 1000), [0, *random.uniform(-20, 20, 7)]
        base.append(leslie(base[-1], base_ratios[year], births, migrants))
        own.append(leslie(own[-1], own_ratios[year], births, migrants))
    found = udf("project_population", np.array(base), base_ratios, own_ratios, 0)
    assert np.array(found) == pytest.approx(np.array(own))


def test_nobody_emigrates_who_is_not_there(udf):
    base = [[100, 100, 100], [90, 1, 180]]
    found = udf("project_population", base, [[0.9] * 3] * 2, [[0.5] * 3] * 2, 0)
    assert found[1] == pytest.approx([50, 0, 100])

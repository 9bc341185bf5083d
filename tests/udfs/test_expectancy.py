import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests.support.made_up import gompertz

AGES = np.arange(111.0)


def gompertz_ex(age, a=3e-5):
    return gompertz(age, a=a)[1]


def test_the_600_thresholds_of_zaloznik_2018(udf, reference):
    with (reference / "expected" / "wpp2017_thresholds.csv").open(encoding="utf-8") as file:
        published = list(csv.DictReader(file))
    ages = [0, 1, *range(5, 86, 5)]
    found = [udf("age_at_ex", ages, [float(r[f"e{age}"]) for age in ages], 15) for r in published]
    assert len(found) == 600
    assert found == pytest.approx([float(r["threshold"]) for r in published], abs=1e-9, rel=0)


def test_gompertz_threshold_matches_its_closed_form(udf):
    exact = brentq(lambda age: gompertz_ex(age) - 15, 0, 110)
    assert udf("age_at_ex", AGES, gompertz_ex(AGES), 15) == pytest.approx(exact, abs=1e-3)


def test_rectangular_survival(udf):
    assert udf("age_at_ex", [0, 30, 60, 80], [80, 50, 20, 0], 15) == pytest.approx(65)


def test_a_constant_hazard_has_no_threshold(udf):
    assert udf("age_at_ex", [0, 50, 100], [15, 15, 15], 15) is None


@pytest.mark.parametrize("target", [100, 0.01, None, float("nan"), float("inf")])
def test_a_target_that_is_never_met_is_null(udf, target):
    assert udf("age_at_ex", AGES, gompertz_ex(AGES), target) is None


def test_the_oldest_fall_counts_and_is_fitted_alone(udf):
    ages, ex = [0, 5, 10, 30, 40, 50, 60], [12, 17, 14, 18, 16, 12, 7]
    assert 40 < udf("age_at_ex", ages, ex, 15) == udf("age_at_ex", ages[3:], ex[3:], 15) < 50


def test_noise_among_the_last_survivors_is_ignored(udf):
    noisy = gompertz_ex(AGES)
    noisy[108] = 20
    assert udf("age_at_ex", AGES, noisy, 15) == udf("age_at_ex", AGES, gompertz_ex(AGES), 15)


@given(st.floats(0, 110), st.floats(1e-5, 2e-4), st.sampled_from([1, 5]))
def test_the_two_directions_are_inverses(udf, age, a, span):
    ages, ex = AGES[::span], gompertz_ex(AGES[::span], a)
    remaining = udf("ex_at_age", ages, ex, age)
    assert udf("age_at_ex", ages, ex, remaining) == pytest.approx(age, abs=1e-8)


def test_ex_is_linear_where_it_rises_and_null_outside_the_table(udf):
    found = [udf("ex_at_age", [0, 1, 5], [40, 50, 48], age) for age in (-1, 0.25, 5, 5.1)]
    assert found == [None, 42.5, 48, None]


@given(st.integers(20, 90), st.floats(-5, 10))
def test_a_gompertz_shift_is_the_difference_in_prospective_age(udf, age, shift):
    found = udf("prospective_age", AGES, gompertz_ex(AGES), gompertz_ex(age - shift))
    assert found == pytest.approx(age - shift, abs=2e-3)


def test_more_years_left_than_anyone_in_the_standard(udf):
    """Sanderson and Scherbov (2007), footnote 8."""
    assert udf("prospective_age", [0, 1, 5, 10], [40, 50, 52, 49], 60) == 5

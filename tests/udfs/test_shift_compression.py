"""Against Gompertz's law, on which the model has a closed form."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support.made_up import SINGLE_AGES, gompertz, life_table, rates
from yearsleft_udfs.life_table import remaining_life_variance

AGES = np.arange(131.0)
BASE = (AGES, *gompertz(AGES))
shifts, ks = st.floats(-2, 5), st.floats(0.9, 1.1)


def with_child_deaths():
    table = life_table(SINGLE_AGES, rates(SINGLE_AGES))
    return SINGLE_AGES, [row["lx"] for row in table], [row["ex"] for row in table]


@pytest.mark.parametrize("shift", [-2, -0.5, 0, 0.2, 2.5, 5])
@pytest.mark.parametrize("k", [0.9, 0.997, 1, 1.1])
def test_a_known_shift_and_k_come_back(udf, shift, k):
    found = udf("estimate_shift_compression", *BASE, AGES, *gompertz(AGES, shift, k), 65)
    assert found["shift"] == pytest.approx(shift, abs=1e-3)
    assert found["k"] == pytest.approx(k, abs=1e-4)


@given(shifts, ks)
def test_estimating_undoes_applying_on_a_table_with_child_deaths(udf, shift, k):
    base = with_child_deaths()
    moved = udf("apply_shift_compression", *base, shift, k, 65, 20)
    found = udf("estimate_shift_compression", *base, base[0], moved["lx"], moved["ex"], 65)
    assert found["shift"] == pytest.approx(shift, abs=0.02)
    assert found["k"] == pytest.approx(k, abs=0.002)


@given(shifts, ks, st.floats(50, 80))
def test_another_pivotal_age_describes_the_same_change(udf, shift, k, pivot):
    found = udf("estimate_shift_compression", *BASE, AGES, *gompertz(AGES, shift, k), pivot)
    assert found["shift"] == pytest.approx(udf("shift_at_age", shift, k, 65, pivot), abs=1e-3)


def test_a_table_against_itself_has_not_moved(udf):
    assert udf("estimate_shift_compression", *BASE, *BASE, 65) == {"shift": 0, "k": 1}


def test_a_constant_hazard_has_no_root(udf):
    flat = (AGES, np.exp(-AGES / 50), np.full(131, 50))
    assert udf("estimate_shift_compression", *BASE, *flat, 65) == {"shift": None, "k": None}


def test_of_several_roots_the_nearest_counts(udf):
    """Deaths in middle age, as from an epidemic, make the ratio meet its target thrice."""
    hazard = 3e-5 * np.exp(0.1 * AGES) + 0.09 * np.exp(-(((AGES - 38) / 7) ** 2))
    table = life_table(list(AGES[:101]), list(hazard[:101]))
    other = (AGES[:101], [row["lx"] for row in table], np.array([row["ex"] for row in table]))
    target = udf("remaining_life_sd", *BASE)[65] / BASE[2][65]
    crossings = np.flatnonzero(np.diff(udf("remaining_life_sd", *other) / other[2] > target))
    assert len(crossings[crossings >= 20]) > 1
    found = udf("estimate_shift_compression", *BASE, *other, 65)
    assert int(65 + found["shift"]) == crossings[-1]


@pytest.mark.parametrize("age", [0, 65, 90])
def test_the_spread_of_remaining_life(udf, age):
    alive, ex = gompertz(age)
    second_moment = 2 * quad(lambda t: t * gompertz(age + t)[0] / alive, 0, 130 - age)[0]
    expected = np.sqrt(second_moment - ex**2)
    continuous = remaining_life_variance(*(each[None] for each in BASE), is_continuous=True)
    assert np.sqrt(continuous[0, age]) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("age", [0, 65, 90])
def test_in_whole_years_each_death_counts_at_the_mean_of_its_year(udf, age):
    lx, ex = gompertz(np.arange(age, 131.0))
    deaths, lived = -np.diff(lx), -np.diff(lx * ex)
    means = np.arange(len(deaths)) + (lived - lx[1:]) / deaths
    expected = np.sqrt(np.cov(means, aweights=deaths, ddof=0))
    assert udf("remaining_life_sd", *BASE)[age] == pytest.approx(expected, rel=1e-9)


def test_five_year_groups_give_nearly_the_same_spread(udf):
    by_group = udf("remaining_life_sd", *(each[:111:5] for each in BASE))
    assert by_group[:18] == pytest.approx(udf("remaining_life_sd", *BASE)[:90:5], abs=0.01)


@given(shifts, ks)
def test_applying_gives_equations_3_6_and_12(udf, shift, k):
    moved = udf("apply_shift_compression", *BASE, shift, k, 65, 20)
    lx, ex = gompertz(AGES, shift, k)
    lx *= BASE[1][20] / lx[20]
    assert moved["lx"][20:100] == pytest.approx(lx[20:100], rel=1e-3)
    assert moved["dx"][20:100] == pytest.approx(-np.diff(lx)[20:100], rel=2e-3)
    assert moved["ex"][20:100] == pytest.approx(ex[20:100], abs=1e-4)


@given(st.floats(-30, 30), st.floats(0.5, 1.5))
def test_children_keep_their_survival_and_the_table_adds_up(udf, shift, k):
    ages, lx, ex = with_child_deaths()
    moved = udf("apply_shift_compression", ages, lx, ex, shift, k, 65, 20)
    assert moved["lx"][:21] == lx[:21]
    assert min(moved["dx"]) >= 0
    assert sum(moved["dx"]) == pytest.approx(100_000)
    years_as_children = [
        e[0] * n[0] - e[20] * n[20] for n, e in ((lx, ex), (moved["lx"], moved["ex"]))
    ]
    assert years_as_children[1] == pytest.approx(years_as_children[0])


@pytest.mark.parametrize(("shift", "k"), [(1, 0), (1, -1), (None, 1)])
def test_an_impossible_change_is_null(udf, shift, k):
    assert set(udf("apply_shift_compression", *BASE, shift, k, 65, 20).values()) == {None}
    assert udf("shifted_threshold", AGES, BASE[2], shift, k, 65) is None


def test_the_papers_age_of_no_shift(udf):
    """Ediev, Sanderson and Scherbov (2018), Section 2."""
    age = udf("age_of_no_shift", 0.2, 0.997, 65)
    assert round(age) == 132
    assert udf("shift_at_age", 0.2, 0.997, 65, age) == pytest.approx(0, abs=1e-12)
    assert udf("age_of_no_shift", 0.2, 1, 65) is None


@given(shifts, st.floats(50, 80))
def test_a_pure_shift_moves_the_threshold_by_the_shift(udf, shift, pivot):
    exact = pytest.approx(pivot + shift, abs=1e-12)
    assert udf("shifted_threshold", AGES, BASE[2], shift, 1, pivot) == exact
    assert udf("approximate_shifted_threshold", *BASE, shift, 1, pivot) == exact


@given(shifts, ks)
def test_the_threshold_keeps_the_years_left_at_65(udf, shift, k):
    exact = brentq(lambda age: gompertz(age, shift, k)[1] - BASE[2][65], 20, 100)
    assert udf("shifted_threshold", AGES, BASE[2], shift, k, 65) == pytest.approx(exact, abs=1e-4)

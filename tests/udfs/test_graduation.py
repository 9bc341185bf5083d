import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.made_up import (
    ABRIDGED_AGES,
    FIVE_YEAR_AGES,
    SINGLE_AGES,
    gompertz,
    life_table,
    rates,
)
from tests.support.running import column

counts = st.lists(st.integers(0, 10**7) | st.sampled_from([0, 1, 500]), min_size=21, max_size=21)


def table(ages, level=1.0):
    rows = life_table(ages, rates(ages, level))
    return ages, [row["lx"] for row in rows], [row["ex"] for row in rows]


def graduated(udf, *table):
    return {name: np.array(values) for name, values in udf("graduate_life_table", *table).items()}


@given(counts)
def test_every_group_keeps_its_people_and_no_age_goes_below_zero(udf, people):
    single = udf("graduate_population", FIVE_YEAR_AGES, people)
    assert single["ages"] == list(range(101))
    assert np.add.reduceat(single["population"], FIVE_YEAR_AGES) == pytest.approx(people, rel=1e-12)
    assert min(single["population"]) >= 0


@given(counts, st.booleans())
def test_groups_that_only_rise_or_only_fall_get_no_waves(udf, people, falls):
    single = udf("graduate_population", FIVE_YEAR_AGES, sorted(people, reverse=falls))
    steps = np.diff(single["population"][:-1]) * (-1 if falls else 1)
    assert steps.min() >= -1e-12 * max(people)


@pytest.mark.parametrize("growth", [0, 0.03, -0.1])
def test_an_exponential_population_comes_back(udf, growth):
    people = 1000 * np.exp(-growth * np.arange(101))
    single = udf("graduate_population", FIVE_YEAR_AGES, np.add.reduceat(people, FIVE_YEAR_AGES))
    assert single["population"] == pytest.approx(people, rel=1e-9)


@pytest.mark.parametrize(
    ("ages", "people"), [([0, 5, 10], [5, -1, 3]), ([0, 2.5, 10], [5, 1, 3]), ([0], [5])]
)
def test_a_population_that_cannot_be_split_is_null(udf, ages, people):
    assert udf("graduate_population", ages, people) == {"ages": None, "population": None}


def test_groupings_can_differ_within_a_batch(udf):
    sql = """select graduate_population(ages, people).population from (values
        ([0, 2], [6, 1]), ([0, 1, 3], [2, 4, 7]), (null, null), ([0, 2], [8, 5])) t(ages, people)"""
    assert column(udf.connection, sql) == [[3, 3, 1], [2, 2, 2, 7], None, [4, 4, 5]]


@given(st.floats(0.1, 4), st.sampled_from([85, 100]))
def test_a_life_table_keeps_its_survivors_and_expectancies_with_no_waves(udf, level, open_age):
    ages, lx, ex = table([age for age in ABRIDGED_AGES if age <= open_age], level)
    single = graduated(udf, ages, lx, ex)
    assert list(single["ages"]) == SINGLE_AGES
    assert single["lx"][ages] == pytest.approx(lx, rel=1e-12)
    # These tables put the deaths at 1 to 4 in the middle, however steeply the rates fall.
    first_kept = 2 if single["ax"][1:5].max() == 1 else 0
    assert single["ex"][ages][first_kept:] == pytest.approx(ex[first_kept:], rel=1e-12)
    assert 0 <= single["ax"][:-1].min() <= single["ax"][:-1].max() <= 1
    hazards = -np.diff(np.log(single["lx"]))
    assert np.diff(hazards[20:open_age]).min() >= -1e-12


def test_gompertz_rates_come_back(udf):
    single = graduated(udf, ABRIDGED_AGES, *gompertz(ABRIDGED_AGES))
    lx, ex = gompertz(SINGLE_AGES)
    found, expected = (np.diff(np.log(alive))[30:100] for alive in (single["lx"], lx))
    assert found == pytest.approx(expected, rel=1e-3)
    assert single["ex"][:101] == pytest.approx(ex[:101], abs=1e-3)


def test_an_open_group_that_follows_kannistos_curve_comes_back(udf):
    hazards = 1 / (1 + np.exp(-0.11 * (np.arange(111) - 104)))
    lx = np.exp(-np.cumsum([0, *hazards[:-1]]))
    ex = np.cumsum((-np.diff(lx, append=0) / hazards)[::-1])[::-1] / lx
    single = graduated(udf, SINGLE_AGES[:86], lx[:86], ex[:86])
    assert single["lx"] == pytest.approx(lx, rel=1e-9)
    assert single["ex"] == pytest.approx(ex, rel=1e-9)


def test_an_open_group_that_outlives_any_rising_curve_has_a_constant_hazard(udf):
    single = graduated(udf, [80, 85, 90], [1000, 600, 200], [11.6, 12.7, 29])
    assert single["ex"][10:] == pytest.approx([29] * 21)


def test_an_open_group_below_80_is_not_guessed_at(udf):
    assert graduated(udf, *table(ABRIDGED_AGES[:17]))["ages"][-1] == 75


def test_a_complete_table_stays_as_it_is(udf):
    ages, lx, ex = table(SINGLE_AGES)
    single = graduated(udf, ages, lx, ex)
    assert (single["lx"], single["ex"]) == (pytest.approx(lx, rel=1e-12), pytest.approx(ex))
    assert single["ax"][:-1] == pytest.approx([0.2] + [0.5] * 109)


def test_a_group_without_deaths_stays_without(udf):
    single = graduated(udf, [0, 5, 10, 15], [100, 90, 90, 80], [22, 19, 14, 10])
    assert single["lx"][5:11] == pytest.approx([90] * 6, rel=1e-14)


def test_survivors_that_rise_are_null(udf):
    assert udf("graduate_life_table", [0, 5, 10], [100, 90, 95], [20, 15, 10])["lx"] is None

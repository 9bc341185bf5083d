import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

AGES = np.arange(0, 101, 5)
EVEN = [5] * 20 + [0]  # one person per year of age, up to 100

populations = st.lists(st.integers(1, 10**6), min_size=21, max_size=21)


def test_an_even_population(udf):
    assert udf("poadr", AGES, EVEN, 67.3, 21) == pytest.approx(32.7 / 46.3)
    assert udf("share_above", AGES, EVEN, 67.3) == pytest.approx(0.327)
    assert udf("median_age", AGES, EVEN) == pytest.approx(50)


def test_an_exponential_population(udf):
    ages = np.arange(111)
    counts = -np.diff(np.exp(-0.03 * ages), append=0)
    assert udf("share_above", ages, counts, 66.6) == pytest.approx(math.exp(-0.03 * 66.6), rel=1e-5)


@given(populations)
def test_at_the_bounds_of_groups_it_only_adds_up(udf, counts):
    assert udf("poadr", AGES, counts, 65, 20) == pytest.approx(sum(counts[13:]) / sum(counts[4:13]))


@given(populations, st.floats(0, 100))
def test_a_share_lies_between_those_of_its_groups_bounds(udf, counts, age):
    group = int(age // 5)
    above = udf("share_above", AGES, counts, age) * sum(counts)
    assert sum(counts[group + 1 :]) - 1e-6 <= above <= sum(counts[group:]) + 1e-6


def test_the_median_is_linear_within_its_group(udf):
    assert udf("median_age", [0, 10, 20], [30, 40, 10]) == 12.5


@pytest.mark.parametrize(
    "call",
    [
        ("poadr", AGES, EVEN, 100.5, 20),
        ("poadr", AGES, EVEN, 15, 20),
        ("poadr", [0, 20, 65], [1, 0, 1], 65, 20),
        ("poadr", [0, 20, 65], [1, -1, 1], 65, 20),
        ("share_above", AGES, [0] * 21, 65),
        ("median_age", [0, 50], [1, 9]),
    ],
    ids=["open group", "no working ages", "no workers", "negative", "nobody", "open median"],
)
def test_what_cannot_be_computed_is_null(udf, call):
    assert udf(*call) is None


def test_mean_remaining_years_when_everyone_dies_at_100(udf):
    assert udf("mean_remaining_years", AGES, EVEN, [0, 40, 100], [100, 60, 0]) == pytest.approx(50)


def test_female_share_follows_the_life_tables_groups(udf):
    ages, women, men = [0, 5, 10, 15, 20], [1, 1, 5, 0, 0], [3, 1, 1, 0, 0]
    found = udf("female_share", ages, women, men, [0, 1, 5, 15, 30])
    assert found == [0.25, 0.25, 0.75, 0.75, 0.75]

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.made_up import SINGLE_AGES, life_table, rates


def columns(level=1.0):
    rows = life_table(SINGLE_AGES, rates(SINGLE_AGES, level))
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def by_years_left(udf, people, table):
    ages = list(range(len(people)))
    return udf("population_by_years_left", ages, people, SINGLE_AGES, table["lx"], table["ex"])


@given(st.floats(0.1, 5), st.sampled_from([80, 100, 110]))
def test_in_a_stationary_population_life_left_is_life_lived(udf, level, open_age):
    """Riffe (2015), Eqs. 1 and 3."""
    table = columns(level)
    found = by_years_left(udf, [*table["Lx"][:open_age], table["Tx"][open_age]], table)
    assert found["years_left"] == SINGLE_AGES
    assert found["population"] == pytest.approx(table["Lx"], rel=1e-9)
    assert found["force_of_increment"] == pytest.approx(table["mx"], rel=1e-6)


@given(st.lists(st.integers(0, 10**7), min_size=2, max_size=121), st.floats(0.1, 5))
def test_everyone_is_counted_once(udf, people, level):
    found = by_years_left(udf, people, columns(level))["population"]
    assert sum(found) == pytest.approx(sum(people), rel=1e-9)
    assert min(found) >= 0


def test_under_a_constant_hazard_age_does_not_matter(udf):
    table = {"lx": np.exp(-np.arange(111) / 20), "ex": np.full(111, 20)}
    found = by_years_left(udf, [5, 0, 900, 30, 65], table)
    assert found["population"] == pytest.approx(-np.diff(1000 * table["lx"], append=0))


def test_age_groups_must_be_graduated_first(udf):
    table = columns()
    found = udf("population_by_years_left", [0, 5], [1, 1], SINGLE_AGES, table["lx"], table["ex"])
    assert set(found.values()) == {None}

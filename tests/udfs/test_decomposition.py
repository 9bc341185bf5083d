import duckdb
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.made_up import ABRIDGED_AGES, FIVE_YEAR_AGES, SINGLE_AGES, rates
from tests.support.running import column
from yearsleft_udfs import from_rates
from yearsleft_udfs.sensitivity import INDICATORS, Tables

GROUPINGS = {"single": SINGLE_AGES[:91], "abridged": ABRIDGED_AGES, "0-4": FIVE_YEAR_AGES}
each_indicator = pytest.mark.parametrize("name", INDICATORS)


def measured(name, ages, mx, definitions=(20, 65, 15)):
    """Men's, from a whole life table for each row of rates."""
    table = from_rates.table_of(np.array(ages), np.array(mx, ndmin=2), 0.0)
    each = [np.full(len(table.lx), value) for value in definitions]
    return INDICATORS[name].value(Tables(table.age, table.lx, table.ex, *each))


def rough_rates(ages, level, seed):
    return rates(ages, level) * np.random.default_rng(seed).uniform(0.8, 1.25, len(ages))


@each_indicator
@pytest.mark.parametrize("ages", GROUPINGS.values(), ids=GROUPINGS)
def test_against_two_life_tables_for_each_age_and_step(udf, name, ages):
    start, end = rough_rates(ages, 2, seed=1), rough_rates(ages, 1, seed=2)
    middles = start + (np.arange(20)[:, None, None] + 0.5) / 20 * (end - start)
    ahead, behind = (
        measured(name, ages, (middles + np.diag(half * (end - start))).reshape(-1, len(ages)))
        for half in (1 / 40, -1 / 40)
    )
    expected = (ahead - behind).reshape(20, -1).sum(axis=0)
    found = udf("decompose", ages, start, end, "male", name)
    assert found == pytest.approx(expected, abs=0.001 * np.abs(expected).max())


@each_indicator
@settings(max_examples=5)
@given(st.sampled_from(list(GROUPINGS.values())), st.floats(0.3, 6), st.integers(0, 99))
def test_the_parts_add_up_and_turn_round_with_the_tables(udf, name, ages, level, seed):
    start, end = rough_rates(ages, 1, seed), rough_rates(ages, level, seed + 1)
    definitions = (17.5, 60, 12)
    parts = udf("decompose_with", ages, start, end, "male", name, *definitions)
    [change] = np.diff(measured(name, ages, [start, end], definitions))
    assert sum(parts) == pytest.approx(change, abs=1e-12)
    back = udf("decompose_with", ages, end, start, "male", name, *definitions)
    assert back == pytest.approx(-np.array(parts), abs=1e-6)


@each_indicator
def test_an_age_whose_rate_stays_contributes_nothing(udf, name):
    start = rates(ABRIDGED_AGES)
    assert udf("decompose", ABRIDGED_AGES, start, start, "both", name) == [0] * len(start)
    end = [*start[:17], 0, *start[18:]]
    parts = udf("decompose", ABRIDGED_AGES, start, end, "both", name)
    assert np.flatnonzero(parts).tolist() == [17]


def test_a_large_change_in_the_open_group_takes_finer_steps(udf):
    """With no other deaths, e0 is 60 + 1/m."""
    parts = udf("decompose", [0, 60], [0, 0.5], [0, 0.02], "female", "e0")
    assert parts == pytest.approx([0, 48])
    ages, start, end = [0, 1, 60], [0.2, 0.02, 0.5], [0.01, 0.001, 0.02]
    parts = udf("decompose", ages, start, end, "male", "old_age_threshold")
    assert parts is None, "e(x) never falls to 15 in the second table"
    parts = udf("decompose", ages, start, end, "male", "e_dagger")
    assert sum(parts) == pytest.approx(np.diff(measured("e_dagger", ages, [start, end]))[0])


def test_a_threshold_that_jumps_has_no_parts(udf):
    """A peak of deaths at 60 leaves e(x) near 15 after it, and a slight change takes it under."""
    ages = list(range(0, 81, 10))
    start, end = ([0.001] * 5 + [0.15, mx, 0.1, 0.2] for mx in (0.005, 0.03))
    before, after = measured("old_age_threshold", ages, [start, end])
    assert before > 60 > 50 > after
    assert udf("decompose", ages, start, end, "male", "old_age_threshold") is None


def test_rows_of_other_ages_and_indicators_do_not_touch_each_other(udf):
    cases = [(ages, name) for ages in GROUPINGS.values() for name in ("poadr", "e0")] * 2
    given = [(ages, rates(ages), rates(ages, 0.7), "both", name) for ages, name in cases]
    sql = f"""select decompose(a, b, c, d, e)
        from (values {", ".join(["(?, ?, ?, ?, ?)"] * len(given))}) as t(a, b, c, d, e)"""
    together = column(udf.connection, sql, *(value for case in given for value in case))
    assert together == [udf("decompose", *case) for case in given[:6]] * 2


@pytest.mark.parametrize(
    "arguments",
    [
        ([0, 1, 5], [0.1, 0.1, 0.1], [0.1, 0.1], "male", "e0"),
        ([0, 1, 5], [0.1, 0.1, 0.1], [0.1, -0.1, 0.1], "male", "e0"),
        ([0, 1, 5], [0.1, 0.1, 0], [0.1, 0.1, 0.1], "male", "e0"),
        ([0, 1, 5], [0.1, 0.1, 0.2], [0.1, 0.1, 0.1], "boys", "e0"),
        ([0, 1, 5], [0.1, 0.1, 0.2], [0.1, 0.1, 0.1], "male", None),
        ([0, 1, 5], [0.1, 0.1, 0.2], [0.1, 0.1, 0.1], "male", "e65"),
        ([50, 60, 70], [0.1, 0.1, 0.2], [0.1, 0.1, 0.1], "male", "e0"),
    ],
)
def test_bad_input_and_a_missing_indicator_are_null(udf, arguments):
    assert udf("decompose", *arguments) is None


@pytest.mark.parametrize(
    ("typed", "meant"), [("threshold", "old_age_threshold"), ("edagger", "e_dagger"), ("E00", "e0")]
)
def test_an_unknown_indicator_is_an_error_that_names_the_nearest(udf, typed, meant):
    with pytest.raises(duckdb.Error, match=f"Did you mean {meant}"):
        udf("decompose", [0, 1], [0.1, 0.1], [0.1, 0.2], "male", typed)

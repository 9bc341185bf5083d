import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicHermiteSpline

from yearsleft_udfs.batches import count_up_to

steps = st.lists(st.tuples(st.floats(0.1, 10), st.integers(0, 1000)), min_size=1, max_size=12)


def test_slopes_are_the_plain_mean_of_the_secants(udf):
    xs, ys, points = [0, 1, 3, 4], [0, 1, 5, 8], np.linspace(0, 4, 17)
    expected = CubicHermiteSpline(xs, ys, [1, 1.5, 2.5, 3])(points)
    assert udf("monotone_spline", xs, ys, points) == pytest.approx(expected, abs=1e-12)


def test_it_is_straight_beyond_its_ends(udf):
    assert udf("monotone_spline", [0, 1, 3], [0, 1, 5], [-2, 5]) == pytest.approx([-2, 9])


def test_a_flat_piece_stays_flat(udf):
    assert udf("monotone_spline", [0, 1, 2, 3], [0, 5, 5, 9], [1.3, 1.8]) == [5, 5]


def test_one_knot_makes_no_spline(udf):
    assert udf("monotone_spline", [1], [2], [1]) is None


@given(steps)
def test_it_passes_through_its_knots(udf, steps):
    xs, ys = np.cumsum([(0, 0), *steps], axis=0).T
    assert udf("monotone_spline", xs, ys, xs) == pytest.approx(ys, abs=1e-9)


def test_a_jump_does_not_make_it_overshoot(udf):
    found = udf("monotone_spline", [0, 1, 2, 3], [0, 0.1, 10, 10.1], np.linspace(0, 3, 301))
    assert min(np.diff(found)) >= 0


@given(st.sets(st.integers(0, 40), max_size=20), st.lists(st.integers(-1, 41), min_size=1))
def test_counting_knots_is_numpys_search(knots, points):
    padded = np.array([[*sorted(knots), np.nan, np.nan]])
    found = count_up_to(padded, np.array([points], dtype=float))
    assert found[0].tolist() == np.searchsorted(sorted(knots), points, side="right").tolist()

"""Against Gompertz's law, whose exact ratios are known after any shift and compression."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests.support.made_up import gompertz

AGES = np.arange(131.0)
BASE = (AGES, *gompertz(AGES))
# Single ages give the force of mortality at 65 within 0.15%, which would hide the formulas' own
# error once that is as small.
FINE_AGES = np.arange(1201) / 10
# Next to nobody dies before 75, as Eqs. 16 and 26 assume.
LATE_DEATHS = {"a": 1e-14, "b": 0.3}
DIRECTIONS = [(1, 0), (-1, 0), (0, 0.02), (0, -0.02), (1, 0.02)]


def exact(shift, k, **law):
    def ratio(age, **change):
        old, adult = np.prod(gompertz([age, 20], **change, **law), axis=0)
        return old / (adult - old)

    left = gompertz(65, **law)[1]
    threshold = brentq(lambda age: gompertz(age, shift, k, **law)[1] - left, 20, 100, xtol=1e-13)
    return {
        "threshold": threshold,
        "base_oadr": ratio(65),
        "oadr_change": ratio(65, shift=shift, k=k) - ratio(65),
        "poadr_change": ratio(threshold, shift=shift, k=k) - ratio(65),
    }


def shrinks_quadratically(error, shift, compression):
    errors = np.array([error(size * shift, size * compression) for size in (2, 1, 0.5)])
    return errors[:-1] / errors[1:] == pytest.approx([4, 4], rel=0.1)


@given(st.floats(-2, 5), st.floats(0.9, 1.1))
def test_exact_changes(udf, shift, k):
    found = udf("ratio_changes", *BASE, AGES, *gompertz(AGES, shift, k), 65, 20)
    assert found == pytest.approx(exact(shift, k), abs=1e-4)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("ratio", ["oadr", "poadr"])
@pytest.mark.parametrize(("prefix", "law"), [("", {}), ("limit_", LATE_DEATHS)])
def test_equations_15_16_25_and_26_are_right_to_first_order(udf, prefix, law, ratio, direction):
    effects = udf("first_order_effects", FINE_AGES, *gompertz(FINE_AGES, **law), 65, 20)

    def error(shift, compression):
        predicted = (
            shift * effects[f"{prefix}{ratio}_per_shift"]
            + compression * effects[f"{prefix}{ratio}_per_compression"]
        )
        return predicted - exact(shift, 1 - compression, **law)[f"{ratio}_change"]

    if prefix and ratio == "oadr":
        # With no deaths before 65, this ratio is linear in shift and compression.
        assert error(*direction) == pytest.approx(0, abs=1e-5)
    else:
        assert shrinks_quadratically(error, *direction)


@pytest.mark.parametrize("direction", DIRECTIONS[2:])
def test_equation_19_is_right_to_first_order(udf, direction):
    base = (FINE_AGES, *gompertz(FINE_AGES))

    def error(shift, compression):
        found = udf("approximate_shifted_threshold", *base, shift, 1 - compression, 65)
        return found - exact(shift, 1 - compression)["threshold"]

    assert shrinks_quadratically(error, *direction)


def test_single_ages_give_nearly_the_same_effects(udf):
    fine = udf("first_order_effects", FINE_AGES, *gompertz(FINE_AGES), 65, 20)
    assert udf("first_order_effects", *BASE, 65, 20) == pytest.approx(fine, rel=2e-3)


@given(st.floats(1e-5, 1e-4), st.floats(0.08, 0.11))
def test_shift_and_compression_push_the_two_ratios_apart(udf, a, b):
    effects = udf("first_order_effects", AGES[:101], *gompertz(AGES[:101], a=a, b=b), 65, 20)
    assert effects["poadr_per_shift"] < 0 < effects["oadr_per_shift"]
    assert effects["oadr_per_compression"] < 0 < effects["poadr_per_compression"]

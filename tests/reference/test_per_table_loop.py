"""The kernels against the benchmark's loop over SciPy, on HMD's tables."""

import numpy as np

from tests.benchmarks import kernels


def test_the_kernels_give_what_a_loop_over_scipy_does(world):
    tables = kernels.read_tables(world, "hmd", ["FRATNP"], count=100)
    comparisons = kernels.compare(tables, repeats=1)
    assert len(comparisons) == 10
    for name, comparison in comparisons.items():
        assert np.isfinite(comparison.theirs).mean() > 0.9, name
        # Both sides search for C50, each to a precision of its own.
        assert comparison.difference < (1e-5 if name == "lifespan_variation" else 1e-9), name

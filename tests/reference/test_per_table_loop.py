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


def test_decompose_gives_what_a_loop_over_ages_and_steps_does(world):
    tables = kernels.read_tables(world, "hmd", ["FRATNP"], count=40)
    for name, comparison in kernels.compare_decompositions(tables, looped=1).items():
        assert comparison.difference < 0.001 * np.abs(comparison.theirs).max(), name

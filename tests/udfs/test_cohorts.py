import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests.support.made_up import SINGLE_AGES, life_table, rates


@given(st.floats(0.1, 5))
def test_a_finished_cohort_is_an_ordinary_life_table(udf, level):
    rows = life_table(SINGLE_AGES, rates(SINGLE_AGES, level))
    qx, ax, lx, ex = ([row[name] for row in rows] for name in ("qx", "ax", "lx", "ex"))
    found = udf("cohort_life_table", SINGLE_AGES, qx, ax)
    assert found == {"survivors": pytest.approx([n / 1e5 for n in lx]), "ex": pytest.approx(ex)}


def test_an_unfinished_cohort_has_no_life_expectancy(udf):
    found = udf("cohort_life_table", [0, 1, 2], [0.5, 0.5, 0.999], [0.5] * 3)
    assert found == {"survivors": [1, 0.5, 0.25], "ex": None}


def test_nothing_is_carried_across_a_gap(udf):
    found = udf("cohort_life_table", [0, 1, 5, 6], [0.5, 0.5, 0.5, 1], [0.5] * 4)
    assert found == {"survivors": [1, 0.5, 1, 0.5], "ex": [None, None, 1, 0.5]}


@given(st.floats(0, 0.3), st.floats(-1, -0.7), st.integers(1900, 2000))
def test_the_gompertz_relations_solve_the_equations_that_define_prospective_age(
    udf, r, slope, year
):
    """With e(x) as in Sanderson and Scherbov (2007), Eqs. A2 and A6."""

    def period_ex(age, year):
        return r * year + slope * age

    def cohort_ex(age, year):
        return r / (1 - r) * (year - age) + slope * age

    for basis, ex in (("period", period_ex), ("cohort", cohort_ex)):
        exact = brentq(lambda age, ex=ex: ex(age, 1950) - ex(40, year), 0, 100)
        found = udf(f"gompertz_{basis}_prospective_age", 40, year, 1950, r, slope)
        assert found == pytest.approx(exact)

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.siler import GROUPINGS, Siler

AGES = GROUPINGS["abridged"]
TABLE = Siler().table(AGES)


def test_a_constant_hazard_has_the_error_of_an_exponential_mean(udf):
    """From D deaths at a constant rate m, the mean lifetime 1/m has the error 1/(m √D)."""
    ages = np.arange(0, 100, 0.05)
    lx = np.exp(-0.1 * ages)
    deaths = 400 * -np.diff(lx, append=0)
    errors = udf("ex_se", ages, lx, np.full(len(ages), 10), deaths)
    assert errors == pytest.approx(10 / np.sqrt(400 * lx), rel=0.005)


@given(st.floats(0.01, 100))
def test_errors_fall_with_the_root_of_the_deaths(udf, factor):
    def errors(deaths):
        lists = (AGES, TABLE.lx, TABLE.ex, deaths)
        return np.array([*udf("ex_se", *lists), udf("age_at_ex_se", *lists, 15)])

    assert errors(factor * TABLE.deaths) == pytest.approx(errors(TABLE.deaths) / factor**0.5)


def test_at_an_age_of_the_table_the_threshold_has_the_error_of_ex_over_its_slope(udf):
    lists, row = (AGES, TABLE.lx, TABLE.ex, TABLE.deaths), AGES.index(70)
    slope = (TABLE.ex[row - 1] - TABLE.ex[row + 1]) / 10
    assert udf("age_at_ex_se", *lists, TABLE.ex[row]) == pytest.approx(
        udf("ex_se", *lists)[row] / slope
    )


def test_an_open_group_without_deaths_has_no_error(udf):
    assert udf("ex_se", AGES, TABLE.lx, TABLE.ex, [*TABLE.deaths[:-1], 0]) is None

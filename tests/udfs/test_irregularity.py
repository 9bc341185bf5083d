import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.siler import GROUPINGS, Siler, observed

AGES = GROUPINGS["single"]
TABLE = Siler().table(AGES, people=1e7)
NOTHING = dict.fromkeys(["from_age", "until_age", "found", "expected"])


def slipped(values, age, factor):
    return values * np.where(np.array(AGES) == age, factor, 1)


@given(st.integers(25, 90), st.sampled_from([10, 0.1]))
def test_a_slip_is_found_at_its_age_with_the_right_value(udf, age, factor):
    for found, right in (
        (udf("irregular_rates", AGES, slipped(TABLE.mx, age, factor), TABLE.population, 101), "mx"),
        (udf("irregular_population", AGES, slipped(TABLE.population, age, factor)), "population"),
    ):
        assert (found["from_age"], found["until_age"]) == (age, age + 1)
        assert found["expected"] == pytest.approx(TABLE[right][age], rel=0.05)


def test_the_same_slip_among_few_deaths_is_chance(udf):
    rates = slipped(TABLE.mx, 40, 10)
    assert udf("irregular_rates", AGES, rates, TABLE.population / 1000, 101) == NOTHING


def test_a_step_that_is_never_taken_back_has_no_end(udf):
    rates = TABLE.mx * np.where(np.array(AGES) < 45, 0.1, 1)
    found = udf("irregular_rates", AGES, rates, TABLE.population, 101)
    assert (found["from_age"], found["until_age"]) == (45, None)


def test_a_population_is_regrouped_to_the_tables_ages(udf):
    ages = GROUPINGS["abridged"]
    table = observed(Siler().table(ages, people=1e7), np.random.default_rng(1))
    found = udf("likely_exposures", AGES, TABLE.population, ages, table.mx)
    assert found == pytest.approx(table.population, abs=0.5)


@pytest.mark.parametrize("people", [1e5, 1e6])
def test_without_one_the_roughness_of_the_rates_tells_its_size(udf, people):
    random, table = np.random.default_rng(1), Siler().table(AGES, people)
    sizes = [
        sum(udf("likely_exposures", None, None, AGES, observed(table, random).mx))
        for _ in range(15)
    ]
    assert np.median(sizes) == pytest.approx(people, rel=0.4)


def test_bands_have_the_mean_rate_of_their_ages(udf):
    bands = udf("mortality_by_band", AGES, TABLE.mx, TABLE.population)
    assert (bands["from_age"], bands["until_age"]) == ([0, 1, 15, 40, 65], [1, 15, 40, 65, 80])
    assert bands["rate"][3] == pytest.approx(TABLE.mx[40:65].mean())
    assert bands["rate"][3] * bands["exposure"][3] == pytest.approx(TABLE.deaths[40:65].sum())

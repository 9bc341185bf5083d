"""Cohorts and the spread of lifespans, against HMD, the papers and the R package LifeIneq."""

import csv

import numpy as np
import pytest

from tests.support.running import column, row, rows, value

SWEDISH_WOMEN = "source = 'hmd' and location = 'SWE' and sex = 'female'"
# Ediev, A note on the compression of mortality: his 23 countries, and Table 2 for the seven ranges.
COUNTRIES = """source = 'hmd' and sex != 'both' and location in (
    'AUS', 'AUT', 'BEL', 'CAN', 'CHE', 'CHL', 'DEUTW', 'DNK', 'ESP', 'FIN', 'FRATNP', 'GBR_NP',
    'IRL', 'ISR', 'ITA', 'JPN', 'NLD', 'NOR', 'NZL_NP', 'PRT', 'SWE', 'TWN', 'USA')"""
TABLE_2 = {
    ("period", 1900): {
        "female": [1.83, 0.56, 0.20, 0.10, 0.074, 0.059, 0.045],
        "male": [1.90, 0.71, 0.23, 0.11, 0.072, 0.055, 0.041],
    },
    ("period", 1960): {
        "female": [0.98, 0.46, 0.17, 0.09, 0.066, 0.056, 0.041],
        "male": [0.95, 0.50, 0.23, 0.11, 0.073, 0.057, 0.044],
    },
    ("period", 1997): {
        "female": [0.94, 0.43, 0.16, 0.08, 0.057, 0.046, 0.036],
        "male": [1.05, 0.49, 0.19, 0.10, 0.066, 0.051, 0.038],
    },
    ("cohort", 1997): {
        "female": [1.24, 0.55, 0.19, 0.09, 0.065, 0.052, 0.039],
        "male": [1.41, 0.74, 0.26, 0.12, 0.081, 0.062, 0.044],
    },
}


def table_2_gaps(world, basis):
    sql = f"""select avg(duration) from exposure_durations
        where {COUNTRIES} and basis = ? and sex = ? and year - ? between 0 and 9
        and rate_to - rate_from < 0.01 group by rate_from order by rate_from"""
    return np.abs(
        [
            np.divide(column(world, sql, basis, sex, year), printed) - 1
            for (panel, year), by_sex in TABLE_2.items()
            for sex, printed in by_sex.items()
            if panel == basis
        ]
    )


def test_ediev_table_2_for_periods(world):
    gaps = table_2_gaps(world, "period")
    assert gaps.size == 42
    assert np.count_nonzero(gaps <= 0.07) >= 40


def test_ediev_table_2_for_the_cohorts_of_1997_to_2006(world):
    gaps = table_2_gaps(world, "cohort")
    assert gaps.size == 14
    assert gaps.max() <= 0.1


def test_ediev_table_1_for_2000(world):
    sql = f"""select avg(duration) from exposure_durations
        where {COUNTRIES} and basis = 'period' and year = 2000 and rate_from = 0.01
        and rate_to = 0.301 group by sex having count(duration) = 23 order by sex"""
    assert column(world, sql) == pytest.approx([29.0, 34.2], abs=0.5)


def test_the_indices_of_lifeineq(world, reference):
    with (reference / "expected" / "lifespan_variation.csv").open(encoding="utf-8") as file:
        tables = list(csv.DictReader(file))
    assert len(tables) == 7
    for expected in tables:
        key = [expected.pop(name) for name in ("location", "sex", "year")]
        sql = f"""select {", ".join(expected)} from lifespan_variation
            where source = 'hmd' and location = ? and sex = ? and year = ?"""
        for (name, text), found in zip(expected.items(), row(world, sql, *key), strict=True):
            tolerance = {"abs": 0.05} if name in ("iqr", "c50") else {"rel": 0.001}
            assert found == pytest.approx(float(text), **tolerance), (key, name)


def test_sanderson_and_scherbov_swedish_women_aged_27_in_1830_by_cohort(world):
    sql = f"""select prospective_age from prospective_ages(27, 1930, basis := 'cohort')
        where {SWEDISH_WOMEN} and year = 1830"""
    assert round(value(world, sql), 1) == 39.0


@pytest.mark.parametrize(("gain", "cells"), [(0.1, (0.111, 0.118)), (0.25, (0.278, 0.286))])
def test_sanderson_and_scherbov_table_a1(world, gain, cells):
    """The coefficients of S - I from age 25 to a prospective age of 40, where S is 1940."""
    slope = f"""select (arg_max(ex, age) - arg_min(ex, age)) / 15
        from {{}} and age in (25, 40) and {SWEDISH_WOMEN}"""
    period = slope.format("life_tables where year = 1940")
    cohort = slope.format("cohort_life_tables where birth_year = 1900")
    sql = f"""select gompertz_period_prospective_age(0, 0, 1, {gain}, ({period})),
        gompertz_cohort_prospective_age(0, 0, 1, {gain}, ({cohort}))"""
    assert row(world, sql) == pytest.approx(cells, abs=0.001)


def test_hmds_cohort_life_expectancy_up_to_90(world):
    compared, worst = row(
        world,
        """with printed as (
            select location, sex, year as birth_year, unnest(ages) as age, unnest(ex) as printed_ex
            from raw.schedules where measure = 'cohort_life_table'
        )
        select count(ex), max(abs(ex - printed_ex))
        from cohort_life_tables join printed using (location, sex, birth_year, age)
        where source = 'hmd' and age <= 90""",
    )
    assert compared == 1920 * 91
    assert worst < 0.01


def test_diagonals_come_close_to_hmds_own_cohorts(world):
    compared, typical = row(
        world,
        """select count(*), median(abs(own.ex - diagonal.ex))
        from cohort_life_tables as own
        join cohort_life_tables as diagonal using (location, sex, birth_year, age)
        where own.source = 'hmd' and own.method = 'cohort_life_table' and age = 20
        and diagonal.source = 'counts' and diagonal.ex is not null""",
    )
    assert compared > 200
    assert typical < 0.1


def test_a_stationary_populations_years_left_are_its_ages(world):
    found = rows(
        world,
        f"""select population_by_years_left(list(age), list(nlx), list(age), list(lx), list(ex))
            .population, list(nlx order by age)
        from life_tables where {SWEDISH_WOMEN} and year in (1800, 1918, 2019) group by year""",
    )
    assert len(found) == 3
    for years_left, ages in found:
        assert years_left == pytest.approx(ages, rel=1e-9)

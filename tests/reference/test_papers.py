"""Against the figures that the papers print."""

import pytest

from tests.support.running import column, row, rows, value

# Sanderson and Scherbov (2007), Table 1: women's median age and prospective median age in 1950,
# 1960, 1975 and 2000, with England and Wales in 1980 as the standard.
TABLE_1 = {
    "AUT": [37.0, 41.6, 37.9, 40.6, 36.2, 37.5, 39.3, 35.5],
    "BEL": [36.5, 40.8, 36.3, 38.8, 36.1, 37.3, 40.0, 36.3],
    "BGR": [27.3, 31.5, 30.8, 33.2, 34.4, 36.7, 41.2, 42.7],
    "CAN": [27.5, 31.0, 26.8, 28.0, 27.7, 26.8, 37.5, 32.9],
    "CZE": [34.5, 39.7, 34.5, 37.2, 34.7, 37.1, 39.3, 38.4],
    "DNK": [32.3, 36.0, 34.0, 36.0, 34.0, 33.9, 39.4, 37.7],
    "GBRTENW": [36.4, 39.9, 37.6, 39.4, 36.2, 36.9, 38.6, 35.5],
    "FIN": [29.5, 35.1, 30.4, 34.0, 32.8, 33.5, 40.8, 37.1],
    "FRATNP": [36.6, 40.3, 34.7, 36.5, 33.6, 33.1, 38.9, 33.4],
    "DEUTE": [None, None, 39.4, 42.5, 38.1, 40.5, 42.9, 39.7],
    "DEUTW": [None, None, 37.0, 40.1, 37.5, 38.9, 41.1, 37.3],
    "HUN": [31.2, 36.8, 33.3, 37.1, 36.2, 39.0, 40.7, 41.8],
    "ISL": [27.2, 29.1, 26.1, 26.9, 25.8, 23.7, 33.3, 29.5],
    "ITA": [29.4, 33.3, 32.5, 34.7, 35.0, 35.2, 41.6, 36.5],
    "JPN": [23.0, 32.7, 26.2, 30.7, 31.3, 31.2, 43.0, 35.7],
    "LVA": [None, None, 35.0, 36.3, 37.8, 39.4, 40.8, 41.2],
    "LTU": [None, None, 30.3, 31.2, 34.0, 34.2, 38.2, 37.4],
    "NLD": [28.7, 31.4, 29.7, 30.6, 30.2, 29.3, 38.2, 34.8],
    "NZL_NP": [29.9, 33.4, 28.4, 30.1, 26.9, 27.6, 34.9, 30.7],
    "NOR": [33.3, 35.1, 35.3, 35.6, 33.6, 32.4, 37.8, 33.9],
    "PRT": [None, None, 29.1, 32.1, 31.6, 33.2, 39.0, 35.9],
    "RUS": [None, None, 30.4, 31.8, 35.3, 37.5, 39.0, 42.4],
    "SVK": [27.7, 33.5, 28.6, 31.4, 29.5, 31.5, 35.5, 35.4],
    "ESP": [28.6, 33.4, 30.6, 32.8, 31.6, 31.5, 38.8, 33.3],
    "SWE": [34.8, 38.0, 36.8, 38.2, 36.6, 35.6, 40.7, 36.2],
    "CHE": [34.4, 38.1, 34.0, 35.8, 34.0, 32.7, 39.6, 34.3],
    "UKR": [None, None, 31.9, 32.6, 36.7, 38.2, 40.2, 43.0],
    "USA": [None, None, 30.4, 32.6, 29.8, 29.6, 36.5, 33.8],
}
SWEDISH_WOMEN = "source = 'hmd' and location = 'SWE' and sex = 'female'"


@pytest.mark.parametrize(("offset", "name"), [(0, "median_age"), (1, "prospective_median_age")])
def test_sanderson_and_scherbov_table_1(world, offset, name):
    """HMD has been revised since, so not every cell can agree."""
    sql = f"""select location, year, {name}
        from prospective_median_ages(1980, standard_location := 'GBRTENW')
        where source = 'hmd' and sex = 'female'"""
    ours = {(location, year): age for location, year, age in rows(world, sql)}
    gaps = [
        abs(ours[location, year] - printed)
        for location, cells in TABLE_1.items()
        for year, printed in zip([1950, 1960, 1975, 2000], cells[offset::2], strict=True)
        if printed
    ]
    assert len(gaps) == 104
    assert sum(gap <= 0.1 for gap in gaps) >= 90
    assert max(gaps) <= 0.35


def test_sanderson_and_scherbov_swedish_women_aged_27_in_1830(world):
    sql = f"""select prospective_age from prospective_ages(27, 1930)
        where {SWEDISH_WOMEN} and year = 1830"""
    assert round(value(world, sql), 1) == 38.1


def test_sanderson_and_scherbov_swedish_median_ages(world):
    sql = f"""select median_age from ageing
        where {SWEDISH_WOMEN} and year in (1800, 1838, 1900, 1920, 1940) order by year"""
    assert column(world, sql) == pytest.approx([26.2, 24.1, 26.3, 27.7, 33.0], abs=0.1)


def test_cambodian_men_meet_15_years_several_times_and_the_oldest_counts(world):
    key = "source = 'wpp2019' and location = 'KHM' and sex = 'male'"
    from_table, from_view = row(
        world,
        f"""select age_at_ex(list(age), list(ex), 15),
            (select old_age_threshold from ageing where {key} and year = 1978)
        from life_tables where {key} and year = 1975""",
    )
    assert from_table == pytest.approx(43.8, abs=0.1)
    assert from_view == pytest.approx(from_table, abs=1e-9)

"""Forecasts of real populations: the back-test on HMD, and the far future."""

import re

import pandas as pd
import pytest

from tests.support.documents import parsed, section, text
from tests.support.in_process import run
from tests.support.installing import CHECKOUT
from tests.support.running import row, rows

ACCURACY = """select sum(cases), weighted_avg(mean_absolute_error, cases),
        weighted_avg(coverage_80, cases), weighted_avg(coverage_95, cases)
    from forecast_accuracy where source like ? || ' ____' and indicator = ? and years_ahead = ?"""
FORECAST_RATES = """select source, location, sex, year, age, mx from life_tables
    where source in ('likely', 'likely_hmd') and method = 'forecast'"""


@pytest.mark.parametrize(("ahead", "cases", "textbook_error"), [(10, 144, 1.41), (20, 118, 2.33)])
def test_the_default_models_intervals_hold_what_they_say(world, ahead, cases, textbook_error):
    count, error, held_80, held_95 = row(world, ACCURACY, "trend", "old_age_threshold", ahead)
    classic = row(world, ACCURACY, "lee-carter", "old_age_threshold", ahead)
    # A separate calculation of the textbook model had these cases and this error.
    assert classic[:2] == (count, pytest.approx(textbook_error, abs=0.01))
    assert count == cases
    assert 0.90 <= held_95 <= 0.99
    assert 0.70 <= held_80 <= 0.92
    assert error <= 0.8 * classic[1]
    assert row(world, ACCURACY, "trend", "e0", ahead)[3] >= 0.85


def test_the_published_lee_carter_forecast_is_that_of_the_r_package(world, reference):
    theirs = pd.read_csv(reference / "expected" / "r_packages" / "lc_forecast.csv").query(
        "location == 'USA' and adjust == 'none' and jump_off == 'fit' and year <= 2050"
    )
    assert len(theirs) == 6
    for case in theirs.itertuples():
        sql = "select e0, e65 from ageing where source = 'classic' and sex = ? and year = ?"
        assert row(world, sql, case.sex, case.year) == pytest.approx((case.e0, case.e65), abs=1e-3)


def test_to_2100_rates_rise_with_age_and_both_sexes_lie_between_women_and_men(world):
    sql = f"""select count(*), count(*) filter (mx <= younger) from (
        select *, lag(mx) over (partition by source, location, sex, year order by age) as younger
        from ({FORECAST_RATES})) where age > 30"""
    count, dips = row(world, sql)
    assert (count > 9 * 3 * 80 * 80, dips) == (True, 0)
    sql = f"""select
            count(*) filter ("both" not between least(female, male) and greatest(female, male)),
            count(*) filter (year > 2045 and female > male)
        from (pivot ({FORECAST_RATES}) on sex using first(mx))"""
    assert row(world, sql) == (0, 0)


def test_no_limit_is_missing_and_the_sexes_do_not_drift_apart(world):
    sql = """select count(*) - count(median + lower_95 + upper_95) from forecast_intervals
        where source in ('likely', 'likely_hmd')"""
    assert row(world, sql) == (0,)
    sql = """select arg_min(gap, year), min(gap), arg_max(gap, year) from (
            select source, location, year, sum(if(sex = 'female', e0, -e0)) as gap from ageing
            where source in ('likely', 'likely_hmd') and is_projection and sex != 'both'
            group by all)
        group by source, location"""
    for first, least, last in rows(world, sql):
        assert least > 0
        assert last < first + 1


def test_every_capped_limit_is_listed(world):
    at_the_peak = """select sex, year, name from (
            unpivot (from forecast_intervals where source = 'likely' and location = 'NGA'
                and indicator = 'prospective_median_age')
            on lower_95, lower_80, median, upper_80, upper_95)
        join (select sex, arg_max(age, ex) as value from life_tables
            where source = 'wpp2019' and location = 'NGA' and year = 1995 group by sex)
            using (sex, value)"""
    listed = """select sex, year,
            unnest(string_split(regexp_extract(reason, 'Columns: (.*).', 1), ', '))
        from data_issues where source = 'likely' and location = 'NGA'
            and view_name = 'forecast_intervals' and issue = 'capped_at_standard'"""
    assert set(rows(world, listed)) == set(rows(world, at_the_peak)) != set()


def test_the_report_says_where_a_fan_is_cut_off(world_home, tmp_path):
    file = tmp_path / "page.html"
    run("report", "NGA", "--source", "likely", "-o", file, "--home", world_home)
    assert "The fan is cut off below" in text(section(parsed(file), "forecast"))


def test_the_manuals_intervals_of_the_two_ratios(world):
    page = (CHECKOUT / "docs" / "guides" / "forecasts.md").read_text(encoding="utf-8")
    printed = re.findall(r"^\| (\w+) \| (2050|2100) \| (.*) \|$", page, re.MULTILINE)
    assert len(printed) == 6
    sql = """select format('{:.2f} ({:.2f} to {:.2f})', median, lower_80, upper_80),
            (upper_80 - lower_80) / median
        from forecast_intervals
        where source = 'likely' and location = ? and sex = 'both' and year = ? and indicator = ?"""
    for place, year, cells in printed:
        code = {"Germany": "DEU", "Japan": "JPN"}.get(place, place)
        found = [row(world, sql, code, year, indicator) for indicator in ("oadr", "poadr")]
        assert cells.split(" | ") == [
            cell for interval, width in found for cell in (interval, f"{width:.0%}")
        ]

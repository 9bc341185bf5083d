import pytest

from tests.support.in_process import run
from tests.support.running import column, row, rows, value
from tests.support.situations import TEXTBOOK


def ex(db, place):
    sql = "select age, ex from life_tables where source = 'own' and location = ? order by age"
    return dict(rows(db, sql, place))


def issues(db, place, source="own"):
    sql = "select distinct issue from data_issues where source = ? and location = ?"
    return set(column(db, sql, source, place))


def test_a_dataframe_gives_what_its_file_does(db):
    assert ex(db, "frame") == ex(db, "mx") != {}


@pytest.mark.parametrize("place", ["mx", "qx", "lx", "from 50", "to 90", "to 130"])
def test_however_mortality_is_given_ex_is_the_textbooks(db, place):
    found = ex(db, place)
    assert [found[age] for age in (50, 65, 80)] == pytest.approx(
        [TEXTBOOK[age]["ex"] for age in (50, 65, 80)], abs=0.1 if place == "to 90" else 0.002
    )
    assert ("fitted_open_group" in issues(db, place)) == (place in ("qx", "lx", "to 90"))


def test_a_table_from_50_has_a_threshold_and_says_why_it_has_no_ratios(db):
    sql = "select old_age_threshold, poadr from ageing where source = 'own' and location = ?"
    threshold = "select old_age_threshold from life_table_ageing where location = 'mx'"
    assert row(db, sql, "from 50") == (pytest.approx(value(db, threshold)), None)
    assert {"partial_population", "no_reference_date"} <= issues(db, "from 50")


def test_ages_without_deaths_lose_nobody(db):
    found = ex(db, "village")
    assert found[0] == pytest.approx(40 + found[40])


@pytest.mark.parametrize(
    ("place", "issue", "year", "detail"),
    [
        ("negative", "negative_values", 2000, "0.csv, line 2"),
        ("twice", "duplicate_ages", 2001, "already on line 113"),
        ("gap", "missing_ages", 2001, "age 40 should come next"),
        ("unexposed", "deaths_without_exposure", 2000, "at age 30"),
        ("jump", "implausible_jump", 2001, "times that of 2000"),
        ("typo", "implausible_jump", 2000, "age 60"),
        ("ESP", "mixed_releases", None, "2015-01-01 (old.txt)"),
    ],
)
def test_what_is_suspect_shows_in_data_issues_and_status(
    db, made_up_home, place, issue, year, detail
):
    sql = """select year, reason from data_issues
        where source = 'suspect' and location = ? and issue = ? and severity = 'warning'"""
    found = row(db, sql, place, issue)
    assert found[0] == year
    assert detail in found[1]
    lines = run("status", "--home", made_up_home.root).output.splitlines()
    assert any("suspect" in line and issue in line for line in lines)

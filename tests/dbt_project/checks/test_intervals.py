import pytest

from tests.dbt_project.checks.inputs import HAMLET
from tests.support.documents import parsed, section, text
from tests.support.in_process import run
from tests.support.running import row, value

ERRORS = "select e0_se, old_age_threshold_se from ageing where location = ? and year = ?"


def test_rates_alone_have_no_standard_errors_and_say_so(gate):
    assert row(gate, ERRORS, "hole", 2020) == (None, None)
    assert (
        value(gate, "select count(*) from life_expectancy_intervals where location = 'hole'") == 0
    )
    sql = "select null_columns from data_issues where location = ? and issue = 'no_death_counts'"
    assert value(gate, sql, "hole") == "e0_se, old_age_threshold_se"


def test_rates_beside_their_counts_have_the_errors_of_those(gate):
    assert row(gate, ERRORS, "all columns", 2020) == pytest.approx(
        row(gate, ERRORS, "future", 2020), rel=0.1
    )


def test_three_years_of_deaths_have_a_third_of_the_variance(gate):
    pooled, single = (row(gate, ERRORS, *key) for key in (("rolling", 2006), ("future", 2020)))
    assert pooled[0] == pytest.approx(single[0] / 3**0.5, rel=0.1)


def test_an_open_group_with_few_deaths_is_closed_by_the_curve(gate):
    sql = "select ex, se from life_expectancy_intervals where location = 'hamlet' and age = 90"
    ex, se = row(gate, sql)
    assert ex == pytest.approx(HAMLET.ex.iloc[-1], rel=0.05)
    assert 0 < se < ex


def test_the_report_shows_a_small_tables_interval_and_warning(gate, gate_home, tmp_path):
    run("report", "hamlet", "--sex", "female", "-o", tmp_path / "p.html", "--home", gate_home.root)
    headline = text(section(parsed(tmp_path / "p.html"), "headlines"))
    sql = """select lower_95, upper_95 from life_expectancy_intervals
        where location = 'hamlet' and age = 0"""
    assert "(95% interval {:.1f} to {:.1f})".format(*row(gate, sql)) in headline
    assert "too few people to trust" in headline


def test_status_explains_each_kind_in_words(gate, gate_home):
    shown = " ".join(run("status", "--home", gate_home.root).output.split())
    kinds = gate.sql("from staging.issue_kinds semi join data_issues using (issue)").fetchall()
    assert len(kinds) > 30
    for issue, _, meaning in kinds:
        assert f"{issue}: {meaning}".replace("- ", "-") in shown.replace("- ", "-")

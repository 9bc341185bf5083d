"""The package as users get it, outside the checkout."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.installing import CHECKOUT, contents, install
from tests.support.running import row, rows, yearsleft

SHIPPED = ["pyproject.toml", "README.md", "LICENSE", ".gitignore"]
SHIPPED_FOLDERS = ["warehouse", "udfs", "dbt_project", "migrations"]


def test_the_wheel_has_no_generic_top_level_names_and_a_small_sample(site):
    packages = {path.name for path in site.iterdir() if path.suffix != ".dist-info"}
    assert packages == {"bin", "yearsleft", "yearsleft_udfs"}
    assert sum(path.stat().st_size for path in (site / "yearsleft" / "sample").iterdir()) < 2e6


def test_a_git_url_installs_what_the_wheel_does(site, tmp_path):
    clone = tmp_path / "clone"
    for folder in SHIPPED_FOLDERS:
        shutil.copytree(CHECKOUT / folder, clone / folder)
    for name in SHIPPED:
        shutil.copy(CHECKOUT / name, clone)
    git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-gpg-sign", "-m", "Copy"]):
        subprocess.run([*git, *step], check=True)
    assert contents(install(f"git+{clone.as_uri()}", tmp_path / "site")) == contents(site)


def test_the_demo_loads_the_installed_sample(site, sample):
    files = rows(sample, "select source, path, licence from sources")
    assert {(source, Path(path).parent, licence) for source, path, licence in files} == {
        ("wpp2024_sample", site / "yearsleft" / "sample", "CC BY 3.0 IGO")
    }
    assert row(sample, "select count(distinct location), count(*) from ageing") == (187, 187 * 48)


def test_japan_in_2020_has_the_uns_population(sample):
    sql = "select population from ageing where location = 'JPN' and year = 2020 and sex = 'both'"
    assert round(row(sample, sql)[0] / 1e6, 2) == 126.30


def test_the_demo_fills_shift_compression_by_decade(sample):
    steps, estimated, gaps = row(
        sample,
        """select count(*), count(shift), list(distinct years_apart)
        from shift_compression where is_graduated""",
    )
    assert (steps, gaps) == (187 * 3 * 15, [10])
    assert estimated > 0.99 * steps


@pytest.mark.parametrize(
    ("view", "measure"),
    [
        ("exposure_durations", "duration"),
        ("modal_age", "modal_age"),
        ("lifespan_variation", "c50"),
        ("remaining_lifespan", "sd"),
        ("population_by_years_left", "population"),
        ("ageing", "share_dying_within_15"),
    ],
)
def test_the_demo_fills_every_period_view(sample, view, measure):
    sql = f"select count(distinct (location, sex, year)), count({measure}) / count(*) from {view}"
    tables, filled = row(sample, sql)
    assert tables == 187 * 48
    assert filled > 0.85


def test_what_the_demo_suggests_works(demo):
    folder, done = demo
    suggested = re.findall(r"^  yearsleft (query .*)", done.stderr, re.MULTILINE)
    assert suggested
    for command in suggested:
        assert yearsleft(*shlex.split(command), cwd=folder).stdout.count("\n") > 5


def test_the_demo_shows_its_result_and_no_codes(demo, sample):
    codes = {issue for (issue,) in rows(sample, "select distinct issue from data_issues")}
    assert "distant_root" in codes
    assert not [code for code in codes if code in demo[1].stderr + demo[1].stdout]
    assert "warnings, which `yearsleft status` explains" in demo[1].stderr

"""Fan charts."""

from matplotlib.figure import Figure

from tests.support.documents import parsed, section, text
from tests.support.in_process import run
from tests.support.running import row
from yearsleft.pages.report import fans
from yearsleft.pages.report.families import families

LIMITS = """select lower_80, upper_80, lower_95, upper_95, observed from forecast_intervals
    where source = ? and location = 'JPN' and sex = 'both' and year = ?
        and indicator = 'old_age_threshold'"""


def drawn(chart, outlook):
    axes = Figure().add_subplot()
    return chart(axes, outlook), axes


def test_the_bands_are_the_intervals(db, profiles):
    [outlook] = fans.outlooks(profiles(["JPN"], "likely"))
    panel, axes = drawn(fans.threshold, outlook)
    lower_80, upper_80, lower_95, upper_95, _ = row(db, LIMITS, "likely", 2030)
    light, dark = (
        {y for x, y in band.get_paths()[0].vertices if x == 2030} for band in axes.collections
    )
    assert (light, dark) == ({lower_95, upper_95}, {lower_80, upper_80})
    assert panel.finding == (
        f"By 2030 old age will most likely start between {lower_80:.1f} and {upper_80:.1f}."
    )


def test_a_back_test_shows_what_was_observed(db, profiles):
    panel, axes = drawn(fans.threshold, *fans.outlooks(profiles(["JPN"], "trial")))
    observed = row(db, LIMITS, "trial", 2020)[-1]
    assert panel.finding.endswith(f"The observed value is {observed:.1f}.")
    [dots] = [line for line in axes.lines if line.get_marker() == "o"]
    assert [2020, observed] in dots.get_xydata().tolist()


def test_a_base_shows_its_latest_forecast_of_each_place_and_no_back_test(profiles):
    found = fans.outlooks(profiles(["JPN", "KHM", "AFG"], "periods"))
    assert [(each.profile.place.location, each.source.name) for each in found] == [
        ("JPN", "likely"),
        ("KHM", "alone"),
    ]
    assert fans.outlooks(profiles(["SWE"], "drifting")) == []


def test_each_place_branches_off_in_its_own_year(profiles):
    found = families(profiles(["city", "town"], "counted", "of_counts"))
    assert [family.first_start for family in found] == [2021, 2020]


def test_cautions_stand_beside_the_chart(profiles):
    chosen = profiles(["city"], "of_counts")
    panel, _ = drawn(fans.threshold, *fans.outlooks(chosen))
    for caution in ("far too narrow", "--skip-years", "projects no population"):
        assert caution in panel.note
    assert fans.with_populations(chosen) == []


def test_the_page_says_what_the_bands_leave_out(made_up_home, tmp_path):
    file = tmp_path / "page.html"
    run("report", "JPN", "--source", "likely", "-o", file, "--home", made_up_home.root)
    page = parsed(file)
    assert "Births and migration are held fixed" in text(section(page, "forecast"))
    assert "cut off" not in text(section(page, "forecast"))
    assert "old age will most likely start between" in text(section(page, "headlines"))
    assert "a forecast of the author of this page" in text(section(page, "sources"))

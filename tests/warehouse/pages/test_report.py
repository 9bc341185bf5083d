import re
import shutil

import duckdb
import pytest

from tests.support.browsing import DESKTOP, PHONE, chromium, opened
from tests.support.documents import parsed, section, text, texts
from tests.support.in_process import run
from tests.support.running import row
from yearsleft.pages.reproduction import folder, printed

CHARTS_PER_PLACE = 14
CLIPPED_LABELS = """() => [...document.querySelectorAll('svg text')].filter(label => {
    const own = label.getBoundingClientRect(), box = label.closest('svg').getBoundingClientRect();
    return own.left < box.left - 1 || own.right > box.right + 1 || own.bottom > box.bottom + 1;
}).map(label => label.textContent)"""
# What sticks out of a cell, or out of anything that holds one, would be cut off or need scrolling.
OVERFLOWING = """() => [...document.querySelectorAll(':has(table), th, td')]
    .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.tagName)"""


@pytest.fixture(scope="module")
def written(sample_home, tmp_path_factory):
    file = tmp_path_factory.mktemp("report") / "ageing.html"
    run("report", "JPN", "germany", "--output", file, "--home", sample_home)
    return file


@pytest.fixture(scope="module")
def page(written):
    return parsed(written)


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def report(made_up_home, tmp_path):
    def write(*arguments):
        run("report", *arguments, "-o", tmp_path / "page.html", "--home", made_up_home.root)
        return parsed(tmp_path / "page.html")

    return write


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_the_page_needs_no_network_and_fits_the_screen(browser, written, width):
    with opened(browser, written, width) as (page, asked, faults):
        boxes = [chart.bounding_box() for chart in page.locator("figure svg").all()]
        assert len(boxes) == 2 * CHARTS_PER_PLACE
        assert all(box["width"] > 280 and box["x"] + box["width"] <= width for box in boxes)
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate(CLIPPED_LABELS) == []
        assert page.locator("td:visible").count() == page.locator("td").count() > 0
        assert page.evaluate(OVERFLOWING) == []
        assert (asked, faults) == ([written.as_uri()], [])


def test_the_papers_tables_fit_a_phone(browser, tmp_path):
    def outcome(paper, exhibit):
        name = paper.name_of(exhibit)
        table = printed.table(name, {}) if printed.has_table(name) else None
        return folder.Outcome(name, exhibit, folder.MISSING, table=table)

    papers = [(paper, [outcome(paper, each) for each in paper.exhibits]) for paper in folder.PAPERS]
    (tmp_path / "index.html").write_bytes(folder.files(papers)["index.html"])
    with opened(browser, tmp_path / "index.html", PHONE) as (page, _, _):
        assert page.locator("#ediev-table-3 thead th:visible").count() == 14
        assert page.evaluate(OVERFLOWING) == []


def test_a_file_from_an_earlier_release_gives_a_report(sample_home, tmp_path):
    with duckdb.connect(shutil.copy(sample_home / "yearsleft.duckdb", tmp_path)) as connection:
        connection.execute(
            "create table marts.old as select * exclude (e0_se, old_age_threshold_se) from ageing;"
            "create or replace view ageing as from marts.old;"
            "drop macro table ex_decomposition; drop macro table ageing_decomposition"
        )
    run("report", "JPN", "--output", tmp_path / "page.html", "--home", tmp_path)
    page = parsed(tmp_path / "page.html")
    assert "Japan, 2020" in text(section(page, "headlines"))
    assert text(section(page, "causes")).count("to publish it again") == 2


def test_the_browser_would_tell_of_a_missing_resource(browser, tmp_path):
    (tmp_path / "page.html").write_text('<img src="absent.png">')
    with opened(browser, tmp_path / "page.html", PHONE) as (_, asked, faults):
        assert len(asked) == 2
        assert faults


def test_the_headlines_come_first_and_are_the_views_numbers(page, sample):
    names = [each.get("id") for each in page.iter("section")]
    assert names[:6] == ["headlines", "measures", "threshold", "causes", "years-left", "shift"]
    assert texts(section(page, "headlines"), ".//h2") == ["Japan, 2020", "Germany, 2020"]
    sql = """select old_age_threshold, 100 * oadr, 100 * poadr from ageing
        where location = 'JPN' and sex = 'both' and year = 2020"""
    expected = "{:.1f} {:.0f} {:.0f}".format(*row(sample, sql)).split()
    assert texts(section(page, "headlines"), ".//b")[:3] == expected


def test_the_tables_hold_the_views_numbers(page, sample):
    sql = """select 100 * oadr, 100 * share_old, median_age, e0,
        100 * poadr, 100 * prospective_share_old, prospective_median_age, old_age_threshold
        from ageing where location = 'JPN' and sex = 'both' and year = 2020"""
    shown = texts(section(page, "numbers"), "./details[1]//tr[th='2020']/td")
    assert shown == [f"{value:.1f}" for value in row(sample, sql)]


def test_the_charts_of_causes_have_a_sentence_that_all_can_see(page):
    findings = texts(section(page, "causes"), ".//figure/p[@class='finding']")
    openings = ["From 1980 to 2020 the threshold rose", "From 1980 to 2020 the prospective ratio"]
    assert [sum(each.startswith(opening) for each in findings) for opening in openings] == [2, 2]


def test_projections_look_different_and_sources_are_cited(page):
    for chart in section(page, "measures").iter("svg"):
        assert "Projection" in text(chart)
        assert any("dasharray" in path.get("style", "") for path in chart.iter("path"))
    years = texts(section(page, "numbers"), ".//tbody/tr/th")
    assert {"2020", "2030*"} <= set(years)
    assert "World Population Prospects 2024" in text(page)
    assert "CC BY 3.0 IGO" in text(page)


def test_a_scenario_stands_beside_its_base_with_its_assumption(report, db):
    page = report("JPN", "--source", "periods", "--source", "faster", "--year", 2025)
    headlines = section(page, "headlines")
    assert [title.split(",")[0] for title in texts(headlines, ".//h2")] == [
        "Japan (periods)",
        "Japan (faster)",
    ]
    assert row(db, "select description from scenarios where source = 'faster'")[0] in text(
        headlines
    )
    assert texts(section(page, "threshold"), ".//p[@class='key']/span") == 2 * [
        "━ periods",
        "▲ faster",
    ]
    assert len(list(section(page, "years-left").iter("figure"))) == 4


def test_what_is_missing_is_said_and_never_shown_as_a_number(report):
    page = report("NOR", "--source", "single_years", "--sex", "female")
    assert "No usable population is loaded" in text(section(page, "measures"))
    assert not re.search(r"\b(nan|None|NA)\b", text(page))


def test_a_name_from_a_file_stays_text(browser, made_up_home, tmp_path):
    name = "<script>alert(1)</script> & $x$"
    with duckdb.connect(shutil.copy(made_up_home.published, tmp_path)) as copy:
        copy.execute("update marts.places set location_name = ?", [name])
    run("report", "JPN", "--source", "periods", "-o", tmp_path / "page.html", "--home", tmp_path)
    with opened(browser, tmp_path / "page.html", DESKTOP) as (page, _, faults):
        assert name in page.locator("h1").inner_text()
        assert (page.locator("script").count(), faults) == (0, [])


def test_codes_may_be_listed_with_commas(report):
    assert len(texts(section(report("JPN,AFG"), "headlines"), ".//h2")) == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["Japn"], "JPN"),
        (["JPN", "--source", "wpp2024"], "wpp2024_sample"),
        (["JPN", "--year", 2024], "the nearest is 2020"),
        (["JPN", "--since", 2200], "no data for Japan since 2200"),
    ],
)
def test_a_refusal_helps_and_leaves_the_old_page(sample_home, tmp_path, arguments, cause):
    file = tmp_path / "page.html"
    file.write_text("old")
    assert cause in run("report", *arguments, "-o", file, "--home", sample_home, fails=True).stderr
    assert file.read_text() == "old"

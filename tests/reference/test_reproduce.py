import csv

import pytest

from tests.support.browsing import PHONE, chromium, opened
from tests.support.documents import parsed, texts
from tests.support.in_process import run


@pytest.fixture(scope="module")
def folder(world_home, tmp_path_factory):
    folder = tmp_path_factory.mktemp("papers")
    run("reproduce", "--output", folder, "--home", world_home)
    return folder


def test_no_exhibit_lacks_its_data(folder):
    states = texts(parsed(folder / "index.html"), ".//nav//td")
    assert len(states) == 37
    assert not [state for state in states if "missing" in state]


# The papers' data have been revised since. The bounds are for the median cell.
@pytest.mark.parametrize(
    ("name", "cells", "bound"),
    [
        ("sanderson-scherbov-table-1", 208, 0.05),
        ("sanderson-scherbov-figure-5", 3, 0.25),
        ("ediev-sanderson-scherbov-section-4", 6, 0.005),
    ],
)
def test_computed_stands_beside_published(folder, name, cells, bound):
    with (folder / f"{name}.csv").open() as file:
        found = [row for row in csv.DictReader(file) if row["published"]]
    gaps = [float(row["computed"]) - float(row["published"]) for row in found]
    assert gaps == [float(row["difference"]) for row in found]
    assert len(gaps) == cells
    assert sorted(map(abs, gaps))[cells // 2] < bound


def test_table_2_has_the_printed_effects_on_poadr(folder):
    with (folder / "ediev-sanderson-scherbov-table-2.csv").open() as file:
        found = [row for row in csv.DictReader(file) if row["indicator"] == "POADR"]
    gaps = [abs(float(row["difference"])) for row in found if row["column"] == "shift effect"]
    assert gaps == pytest.approx([0, 0], abs=0.0001)


def test_the_index_shows_every_figure_on_a_phone(folder):
    with chromium() as browser, opened(browser, folder / "index.html", PHONE) as (page, _, faults):
        loaded = page.evaluate("[...document.images].filter(each => each.naturalWidth).length")
        assert loaded == len(list(folder.glob("*.png"))) == 22
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE
        assert faults == []

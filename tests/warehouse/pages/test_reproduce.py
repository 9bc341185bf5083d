"""With data that are not the papers'. tests/reference/test_reproduce.py has theirs."""

import csv

from tests.support.documents import parsed, section, text
from tests.support.in_process import run


def test_the_sample_gives_what_it_can_and_says_what_is_missing(sample_home, tmp_path):
    run("reproduce", "--output", tmp_path, "--home", sample_home)
    page = parsed(tmp_path / "index.html")
    stand_in = text(section(page, "sanderson-scherbov-table-1"))
    assert "in place of the Human Mortality Database" in stand_in
    assert "the United Kingdom is the standard" in stand_in
    assert "yearsleft scenario" in text(section(page, "sanderson-scherbov-figure-5"))
    assert "not loaded" in text(section(page, "ediev-sanderson-scherbov-figure-2"))
    with (tmp_path / "sanderson-scherbov-figure-5.csv").open() as file:
        assert {(bool(row["published"]), row["computed"]) for row in csv.DictReader(file)} == {
            (True, "")
        }
    shown = {picture.get("src") for picture in page.iter("img")}
    assert shown == {file.name for file in tmp_path.glob("*.png")} != set()


def test_a_source_without_the_papers_places_is_no_error(made_up_home, tmp_path):
    run("reproduce", "--source", "own", "--output", tmp_path, "--home", made_up_home.root)
    table = section(parsed(tmp_path / "index.html"), "sanderson-scherbov-table-1")
    assert "own lacks the standard, England and Wales in 1980" in text(table)

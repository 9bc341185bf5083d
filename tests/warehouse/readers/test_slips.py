"""A likely slip in a user's table gets a note, and the option that the note names settles it."""

import re

import pytest

from tests.support.in_process import run
from tests.support.made_up import ABRIDGED_AGES, write
from tests.support.own_tables import age_labels, as_csv
from tests.support.running import column
from yearsleft.home import Home
from yearsleft.query.connections import open_read_only


def load(folder, columns, places=("Narnia",), options=()):
    header = ["country", "year", "sex", "age", "deaths", *columns]
    rows = [
        [place, 2000 + year, "F", age, 10 + position, *[1000] * len(columns)]
        for year, place in enumerate(places)
        for position, age in enumerate(age_labels(ABRIDGED_AGES))
    ]
    file = write(folder / "table.csv", as_csv([header, *rows]))
    return run("load", file, *options, "--home", folder).stderr


def stored(folder, name):
    with open_read_only(Home.at(folder).working) as raw:
        return column(raw, f"select distinct {name} from raw.schedules order by all")


@pytest.mark.parametrize(
    ("typed", "meant"), [("exposrue", "exposures"), ("Populaton", "population")]
)
def test_a_mistyped_column(tmp_path, typed, meant):
    [advice] = re.findall(r"(--column) '(.*?)'", load(tmp_path / "first", [typed]))
    assert "ignored" not in load(tmp_path / "second", [typed], options=advice)
    assert stored(tmp_path / "first", "measure") == ["deaths"]
    assert meant in stored(tmp_path / "second", "measure")


def test_deaths_beside_an_unknown_column(tmp_path):
    assert "these columns are ignored: at_risk" in load(tmp_path, ["at_risk"])


@pytest.mark.parametrize("columns", [[], ["exposure", "exposure_2", "footnote"]])
def test_no_note_where_nothing_is_amiss(tmp_path, columns):
    assert "ignored" not in load(tmp_path, columns)


@pytest.mark.parametrize("other", ["NARNIA", "Narnia.", "\uff2earnia"])
def test_a_place_spelled_in_two_ways(tmp_path, other):
    table = (["exposure"], ["Narnia", other])
    [advice] = re.findall(r"(--label) '(.*?)'", load(tmp_path / "first", *table))
    assert "two places" not in load(tmp_path / "second", *table, options=advice)
    assert stored(tmp_path / "second", "location") == ["Narnia"]

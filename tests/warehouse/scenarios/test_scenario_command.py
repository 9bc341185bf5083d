"""What `scenario` refuses. None of it needs dbt, since the made-up home is derived already."""

import shutil

import pytest

from tests.support.in_process import run
from tests.support.made_up import write
from yearsleft.home import Home
from yearsleft.resources import SAMPLE_SOURCE
from yearsleft.scenarios import stored_scenarios
from yearsleft.scenarios.definition import Scenario
from yearsleft.storage import working_database

GAIN = "--from periods --start 2005 --e0-gain"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (f"rates {GAIN} 0.2", "rates is the name of a loaded source"),
        ("new --from wpp1900 --start 2005 --constant", "'wpp1900' is not a loaded source"),
        ("new --from faster --start 2005 --constant", "is a scenario, not a loaded source"),
        ("new --from models --start 2005 --constant", "has no life table from birth"),
        ("new --from periods --start 1990 --constant", "can be from 1991 to 2031"),
        ("new --from periods --start 2040 --constant", "2040 is outside periods's data"),
        ("new --from periods --start 2025 --constant --location AFG", "data for AFG"),
        (f"new {GAIN} 0.2 --location XYZ", "no life tables for XYZ"),
        (f"new {GAIN} 0.2 --location Japan", "Did you mean JPN (Japan)?"),
        (f"new {GAIN} 2", "cannot be reached in 20"),
        (f"new {GAIN} -2", "must stay between 10 and 130"),
        (f"new {GAIN} nan", "nan is not a yearly change"),
        (f"new {GAIN} 0.2 --constant", "Give one assumption"),
        (f"new {GAIN} 0.2 --until 2000", "--until 2000 must be from 2005"),
        ("new --from periods --start 2005 --compression 2", "It is a fraction"),
        ("new --e0-gain 0.2", "needs --from and --start"),
        ("new --remove", "No scenario is called 'new'"),
    ],
)
def test_a_scenario_is_refused_before_anything_is_stored(refused, arguments, cause):
    assert cause in refused("scenario", *arguments.split())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("year,e0\n2010,80\n2020,200\n", "line 3: an e0 of 200.0 cannot be reached"),
        ("year,e0\n2010,80\n2010,81\n", "already on line 2"),
        ("year,e0\n2000,80\n", "no e0 for these locations from 2005 on"),
        ("year,e0,location\n2010,80,XYZ\n", "no life tables for 'XYZ'"),
        ("year,life\n2010,80\n", "no header with the columns year and e0"),
    ],
)
def test_a_faulty_path_is_refused_with_its_file_and_cause(refused, tmp_path, text, cause):
    path = write(tmp_path / "e0.csv", text)
    said = refused("scenario", "new", *GAIN.split()[:-1], "--e0-path", path)
    assert "e0.csv" in said
    assert cause in said


@pytest.mark.parametrize(
    "content",
    [
        b"year,e0\n2010,80.5\n2020,82\n",
        "\ufeffYear;E0\r\n2020;82\r\n2010;80,5\r\n".encode(),
        "Our path\n\nyear\te0\n2010\t80.5\n2020\t82\n".encode("utf-16"),
    ],
)
def test_a_path_is_read_however_it_was_saved(home, tmp_path, content):
    path = write(tmp_path / "e0.csv", content)
    with working_database.transaction(home.working) as connection:
        stored_scenarios.store(
            connection, Scenario("new", "periods", 2005, locations=["JPN"], e0_path=path)
        )
        stored = connection.exec_driver_sql("from raw.scenario_paths where name = 'new'").all()
        connection.rollback()
    assert stored == [("new", "JPN", "both", [2010, 2020], [80.5, 82])]


def test_files_are_not_loaded_under_a_scenarios_name_nor_is_it_unloaded(refused, made_up_home):
    file = made_up_home.root.parent / "odd" / "ex.txt"
    assert "faster is a scenario's name" in refused("load", file, "--source", "faster")
    assert "scenario faster --remove" in refused("unload", "faster")


def test_the_list_says_what_each_assumes(home):
    listed = run("scenario", "--list", "--home", home.root).stdout
    assert "From 2005, e0 changes by 0.3 years a year" in listed
    assert "From 1901, mortality stays as it was" in listed


@pytest.mark.parametrize(("start", "is_said"), [(2020, True), (2021, False)])
def test_a_standard_long_before_the_start_is_named(sample_home, tmp_path, start, is_said):
    scenario = Scenario("new", SAMPLE_SOURCE, start, locations=["JPN"], constant=True)
    with working_database.transaction(
        shutil.copy(Home.at(sample_home).published, tmp_path)
    ) as connection:
        notes = stored_scenarios.store(connection, scenario)
    assert ["before 2020 is that of 2010" in note for note in notes] == [True] * is_said

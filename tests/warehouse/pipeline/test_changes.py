"""A build that derives only what changed gives what a full one does."""

import shutil

import duckdb
import pytest

import yearsleft
from tests.support.comparing import assert_same_tables
from tests.support.in_process import run
from tests.support.made_up import hmd_life_tables, model_life_tables, wpp_life_tables, write
from tests.support.own_tables import as_csv
from tests.support.running import column, value
from tests.support.situations import RATES, own
from yearsleft.home import Home
from yearsleft.pipeline import building, changed_places, dbt_process, derived_tables
from yearsleft.readers.contract import Options

E0_IN_2005 = """select e0 from life_table_ageing
    where source = 'faster' and location = 'JPN' and sex = 'female' and year = 2005"""


@pytest.fixture(scope="module")
def changed(made_up_home, tmp_path_factory):
    """The made-up home after changes of every kind, and the places that were derived again."""
    folder = tmp_path_factory.mktemp("changed")
    home = Home.at(shutil.copytree(made_up_home.root, folder / "home"))
    for source, name, text in [
        ("periods", "WPP2019_base_of_scenarios.csv", wpp_life_tables({"2000-2005": 0.5})),
        ("single_years", "standard_year.txt", hmd_life_tables({2000: 0.7}, released="1 May 2023")),
        ("it's new", "norway.txt", hmd_life_tables({2000: 1}, place="Norway")),
        ("variants", "WPP2019_of_variants.csv", wpp_life_tables({"2020-2025": 0.5})),
        ("models", "family.csv", model_life_tables([1, 3, 4])),
    ]:
        building.load(home, [write(folder / name, text)], Options(source=source))
    # Its earlier version had another place, whose own files do not change.
    edited = made_up_home.root.parent / "own" / "table 0.csv"
    original = edited.read_bytes()
    write(edited, as_csv(own("elsewhere", "mx", {2000: RATES})))
    building.load(home, [edited], Options(source="own"))
    write(edited, original)
    building.unload(home, ["competing", "far.txt"])
    yearsleft.remove_forecast("classic", home=home.root, quiet=True)
    return home


def test_it_equals_a_full_build_in_batches_by_an_upgraded_package(changed, tmp_path, monkeypatch):
    upgraded = Home.at(shutil.copytree(changed.root, tmp_path / "home"))
    with duckdb.connect(upgraded.working) as connection:
        connection.execute(
            "update marts.ageing_by_year set e0 = 0;"
            "alter table marts.covered_years drop is_projection;"
            "create table marts.of_an_old_release as select 1;"
            "update state.latest_run set code = 'another'; update state.build set version = 'old'"
        )
    monkeypatch.setattr(derived_tables, "BATCH_DIVISORS", [50])
    yearsleft.build(home=upgraded.root)
    with yearsleft.connect(upgraded.root) as connection:
        assert value(connection, "select count(*) from state.batches") > 1
    assert_same_tables(changed.published, upgraded.published)


def test_only_a_low_memory_limit_makes_the_batches_smaller():
    sizes = []
    for limit in ("250MB", "500MB", "1500MB", "8GB"):
        with duckdb.connect(config={"memory_limit": limit}) as connection:
            sizes.append(changed_places.batch_size(connection))
    assert sizes == pytest.approx([36_232, 72_464, 200_000, 200_000], rel=0.001)


def test_other_sources_are_left_alone(changed):
    with yearsleft.connect(changed.root) as connection:
        condition = value(connection, "select arg_min(condition, since) from state.changes")
        derived = column(connection, f"select distinct source from locations where {condition}")
    assert {"periods", "faster", "single_years", "it's new", "variants_high", "alone"} <= set(
        derived
    )
    assert not {"drifting", "frozen", "cohorts", "variants_momentum", "of_counts"} & set(derived)


def test_a_place_that_an_edit_dropped_is_warned_of(changed):
    with yearsleft.connect(changed.root) as connection:
        sql = "select location from data_issues where issue = 'earlier_version'"
        assert column(connection, sql) == ["mx"]


def test_a_removed_forecast_is_gone(changed, db):
    sql = "select count(*) from forecast_intervals where source = 'classic'"
    with yearsleft.connect(changed.root) as connection:
        assert value(connection, sql) == 0 < value(db, sql)


def test_a_scenario_follows_its_base(changed, db):
    with yearsleft.connect(changed.root) as connection:
        assert value(connection, E0_IN_2005) > value(db, E0_IN_2005) + 3


def test_a_forecast_follows_the_places_that_it_borrows_from(changed, db):
    """Only Japan has changed. Its pace is part of the forecast for Cambodia."""
    sql = """select median from forecast_intervals
        where source = 'alone' and sex = 'male' and year = 2024 and indicator = 'e0'"""
    with yearsleft.connect(changed.root) as connection:
        assert abs(value(connection, sql) - value(db, sql)) > 0.1


def test_with_nothing_changed_nothing_is_derived_or_copied(changed, monkeypatch):
    monkeypatch.delattr(dbt_process, "build")
    before = changed.published.stat()
    assert yearsleft.build(changed.root.parent / "family.csv", changed.root, source="models")
    after = changed.published.stat()
    assert (after.st_ino, after.st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_a_full_refresh_gives_up_the_space_of_the_old_tables(sample_home, tmp_path):
    home = Home.at(shutil.copytree(sample_home, tmp_path / "home"))
    yearsleft.build(home=home.root, full_refresh=True)
    assert home.published.stat().st_size < 1.1 * Home.at(sample_home).published.stat().st_size


def test_an_interrupted_full_refresh_is_finished_before_publishing(home, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(dbt_process, "build", interrupt)
        yearsleft.build(home=home.root, full_refresh=True)
    earlier = home.published.rename(tmp_path / "earlier.duckdb")
    yearsleft.build(home=home.root)
    assert_same_tables(earlier, shutil.copy(home.published, tmp_path))


def test_a_lost_published_file_is_published_again(changed, tmp_path):
    home = Home.at(shutil.copytree(changed.root, tmp_path / "home"))
    home.published.unlink()
    assert yearsleft.build(home=home.root).tests_passed > 20
    assert_same_tables(changed.published, home.published)


def test_a_scenario_is_defined_and_removed_without_a_trace(changed, tmp_path):
    home = Home.at(shutil.copytree(changed.root, tmp_path / "home"))
    arguments = "--from periods --start 2025 --e0-gain 0.1 --until 2030"
    done = run("scenario", "slow", *arguments.split(), "--home", home.root)
    assert "AFG, which the scenario leaves out" in done.stderr
    with yearsleft.connect(home.root) as connection:
        assert value(connection, "select max(year) from ageing where source = 'slow'") == 2030
    run("scenario", "slow", "--remove", "--home", home.root)
    assert_same_tables(changed.published, home.published)

"""Real files in other layouts than the providers' usual ones."""

import json
import zipfile

import duckdb
import pytest

from tests.support.in_process import run
from tests.support.running import row, rows, value
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.query.connections import open_read_only
from yearsleft.readers.contract import Options


def loaded(home, *paths, **options):
    return building.load(Home.at(home), paths, Options(**options))


def test_every_file_loads_or_is_passed_over_by_name(reference, tmp_path):
    summary = loaded(tmp_path, reference / "data" / "hmd" / "layouts", location="X", sex="both")
    assert len(summary.loaded) == 30
    assert {kind: len(paths) for kind, paths in summary.passed_over.items()} == {
        "hidden files": 7,
        "HMD life expectancies": 1,
    }


def inspected(path, *options):
    return json.loads(run("inspect", path, *options, "--json").stdout)["files"][0]


@pytest.mark.parametrize(
    ("name", "options", "years"),
    [
        ("estat_demo_magec.tsv", [], (2019, 2020)),
        ("infoshare_deaths_year_over_sex.csv", ["--location", "NZL"], (2021, 2022)),
    ],
)
def test_deaths_alone_load(reference, tmp_path, name, options, years):
    run("load", reference / "cases" / "layouts" / name, *options, "--home", tmp_path)
    sql = "select sex, year, list_sum(amounts) from raw.schedules where measure = 'deaths'"
    with open_read_only(Home.at(tmp_path).working) as raw:
        found = rows(raw, sql)
    assert sorted(each[:2] for each in found) == [(s, y) for s in ("female", "male") for y in years]
    # Both files hold the deaths of a life table with a radix of 100,000.
    assert [each[2] for each in found] == pytest.approx([100_000] * 4, abs=10)


def test_japans_own_database_is_not_cited_as_hmd(reference, tmp_path):
    loaded(tmp_path, reference / "cases" / "layouts" / "jmd_Mx_1x1.txt")
    with open_read_only(Home.at(tmp_path).working) as raw:
        assert rows(raw, "select source, provider, citation from raw.files") == [
            ("user", None, None)
        ]


def test_no_option_makes_the_uks_men_its_women(reference):
    path = reference / "data" / "publishers" / "nationallifetables3yearuk.xlsx"
    options = ["--sex", "female", "--year", "2017", "--column", "mx=mx"]
    [table] = inspected(path, *options)["tables"]
    assert (table["location"], table["cells"]) == ("United Kingdom", "H8:H108")
    assert table["check"] == {"e0": 83.1, "printed_e0": 83.06}


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("ambos_os_sexos.xls", ("BRASIL", "both", 2017, "B7:B103")),
        ("Sterbetafel2022-2024.csv", ("Deutschland", "female", 2022, "P11:P111")),
        ("pop-totale-france.txt", ("France", "female", 2017, "D5:D105")),
    ],
)
def test_titles_make_options_needless(reference, name, table):
    first = inspected(reference / "data" / "publishers" / name)["tables"][0]
    assert tuple(first[key] for key in ("location", "sex", "year", "cells")) == table


def test_the_uns_data_portal_is_asked_for_its_unit(reference):
    path = reference / "data" / "publishers" / "unpopulation_dataportal_20220810111500.xlsx"
    assert "--unit 1000" in run("inspect", path, fails=True).stderr


def test_the_older_swedish_release_does_not_replace_the_newer(reference, tmp_path):
    hmd = reference / "data" / "hmd"
    with zipfile.ZipFile(hmd / "hmd_countries.zip") as archive:
        loaded(tmp_path, archive.extract("SWE/STATS/fltper_1x1.txt", tmp_path))
    [note] = loaded(tmp_path, hmd / "layouts" / "older_release").notes
    assert "not used, since a newer release" in note
    with open_read_only(Home.at(tmp_path).working) as raw:
        assert rows(raw, "select distinct file_id from raw.schedules where is_current") == [(1,)]


@pytest.mark.parametrize(
    ("location", "tables", "tolerance"),
    # The American table was cut at 100, where its e(x) has two decimals.
    [("BEL", 175, 0), ("USA", 87, 0.005)],
)
def test_a_resaved_table_is_hmds(world, location, tables, tolerance):
    sql = """select count(distinct year), max(abs(own.ex - hmd.ex))
        from life_tables as own join life_tables as hmd using (location, sex, year, age)
        where (own.source, hmd.source) = ('resaved', 'hmd') and location = ? and age <= 95
            and own.ex is not null"""
    assert row(world, sql, location) == (tables, pytest.approx(0, abs=tolerance))


def test_koreas_exported_counts_give_hmds_life_expectancy(world):
    sql = """select count(*), max(abs(own.e0 - hmd.e0))
        from life_table_ageing as own join life_table_ageing as hmd using (location, sex, year)
        where (own.source, hmd.source) = ('resaved', 'hmd') and location = 'KOR'"""
    count, gap = row(world, sql)
    assert count == 48
    assert gap < 0.1, "the two are of different releases"


def test_brazils_rates_give_its_own_risks_of_dying(world, reference):
    given = duckdb.read_parquet(str(reference / "data" / "other" / "brazil_wpp2024.parquet"))
    world.register("brazil", given.to_arrow_table())
    sql = """select count(*), max(abs(ours.qx / brazil.qx - 1))
        from life_tables as ours join brazil using (year, age)
        where source = 'resaved' and location = 'BRA' and ours.sex[1] = brazil.sex"""
    assert row(world, sql) == (14_948, pytest.approx(0, abs=0.001))
    assert value(world, "select count(poadr) from ageing where location_name = 'Brasil'") == 3 * 74

import gzip
from datetime import date
from pathlib import Path

import pytest

from tests.support.in_process import run
from tests.support.made_up import wpp_population
from tests.support.running import rows
from tests.warehouse.downloads.providers import (
    PAGE,
    WPP,
    WPP_ARCHIVE,
    WPP_UPDATE,
    Handler,
    answer,
    end_early,
    files_in,
    zipped,
)
from yearsleft.home import Home
from yearsleft.query.connections import open_read_only

TOGO = (768, "Togo")
JULY, JANUARY = (f"WPP2024_Population{day}BySingleAgeSex_Medium" for day in ("", "1January"))
# Some of the members of the UN's zip, which holds no life table.
CORRECTED = {
    f"{name}_Update.csv": wpp_population([2023], TOGO, women=2).encode()
    for name in (JULY, JANUARY, "WPP2024_PopulationByAge5GroupSex_Medium")
}


def test_the_current_revision_arrives_and_loads(site, tmp_path):
    done = run("download", "wpp", "--quiet", "--home", tmp_path)
    folder = Path(done.stdout.strip())
    assert (folder, done.stderr) == (tmp_path / "downloads" / "wpp2024", "")
    offered = {Path(path).name: content for path, content in site.files.items() if WPP in path}
    assert files_in(folder) == offered
    assert not [asked for asked in site.asked if asked["Cookie"] or asked["Authorization"]]
    assert "Loaded 4 files." in run("load", folder, "--home", tmp_path).stderr


def test_a_later_revision_with_complete_tables_and_1_january(site, download, folder):
    tables = [f"Life_Table_Complete_Medium_{sex}" for sex in ("Both", "Female", "Male")]
    offered = {
        f"WPP2027_{table}_{years}.csv.gz": gzip.compress(f"{table},{years}".encode())
        for table in (*tables, "Population1JanuaryBySingleAgeSex_Medium")
        for years in ("1950-2026", "2027-2100")
    }
    site.files |= {f"{WPP}/{name}": content for name, content in offered.items()}
    said = download("wpp", "--revision", 2027, "--complete", "--january").stderr
    assert "Warning" not in said
    assert files_in(folder) == offered


@pytest.mark.parametrize(
    ("revision", "faults"), [(2019, [end_early(5)]), (2024, []), (2024, [answer(200, PAGE)])]
)
def test_an_archive_of_unknown_layout_comes_whole(site, download, folder, revision, faults):
    name, content = f"WPP{revision}-CSV-data.zip", zipped({"notes.txt": "Some text"})
    site.files, site.faults = {f"{WPP_ARCHIVE}/{name}": content}, list(faults)
    download("wpp", "--revision", revision)
    assert files_in(folder) == {name: content}


def test_a_revision_that_does_not_exist_is_named(download, folder):
    said = download("wpp", "--revision", 2025, fails=True).stderr
    assert "WPP2025-CSV-data.zip: the site answered 404 Not Found." in said
    assert "Check --revision" in said
    assert files_in(folder) == {}


def test_one_missing_file_fails_the_command_and_the_rest_arrive(site, download, folder):
    name = "WPP2024_Life_Table_Abridged_Medium_2024-2100.csv.gz"
    del site.files[f"{WPP}/{name}"]
    assert f"{name}: the site answered 404" in download("wpp", fails=True).stderr
    assert len(files_in(folder)) == 3


def test_togos_correction_arrives_and_wins_under_its_own_date(site, download, folder, tmp_path):
    both = wpp_population([2023]) + wpp_population([2023], TOGO).split("\n", 1)[1]
    site.files[f"{WPP}/{JULY}_1950-2023.csv.gz"] = gzip.compress(both.encode())
    site.files[WPP_UPDATE] = zipped(CORRECTED)
    said = download("wpp").stderr
    assert ("Files: 5 downloaded." in said, "Warning" in said) == (True, False)
    run("load", folder, "--home", tmp_path)
    sql = """
        select location, amounts[1], release_date from raw.schedules join raw.files using (file_id)
        where is_current and (measure, sex, year) = ('population', 'female', 2023) order by 1
    """
    with open_read_only(Home.at(tmp_path).working) as connection:
        used = rows(connection, sql)
    assert used == [("JPN", 3000, date(2024, 7, 11)), ("TGO", 2000, date(2026, 1, 19))]


@pytest.mark.parametrize("has_ranges", [True, False])
def test_only_the_chosen_tables_of_the_correction_arrive(site, download, folder, has_ranges):
    site.has_ranges, site.files[WPP_UPDATE] = has_ranges, zipped(CORRECTED)
    for years in ("1950-2023", "2024-2100"):
        site.files[f"{WPP}/{JANUARY}_{years}.csv.gz"] = gzip.compress(years.encode())
    download("wpp", "--january")
    updates = [name for name in files_in(folder) if "update" in name.lower()]
    assert updates == [f"{JANUARY}_Update.csv"]


@pytest.mark.parametrize("lack", [answer(404), answer(403), answer(200, PAGE)])
def test_a_site_without_the_correction_is_warned_of_each_time(site, download, folder, lack):
    site.faults = [Handler.serve] * 4 + [lack]
    for _ in range(2):
        assert "figures for TGO, but the site does not offer" in download("wpp").stderr
    assert (len(files_in(folder)), len(site.asked)) == (4, 5)


def test_a_correction_under_unknown_names_is_warned_of(site, download, folder):
    site.files[WPP_UPDATE] = zipped({"Togo.csv": "Some text"})
    assert "holds none of the chosen tables" in download("wpp").stderr
    assert len(files_in(folder)) == 4

import gzip
import io
import zipfile
from pathlib import Path

import pytest

from tests.support.in_process import run
from tests.warehouse.downloads.providers import PAGE, WPP, WPP_ARCHIVE, answer, end_early, files_in


def zipped():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("notes.txt", "Some text")
    return content.getvalue()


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
    download("wpp", "--revision", 2027, "--complete", "--january")
    assert files_in(folder) == offered


@pytest.mark.parametrize(
    ("revision", "faults"), [(2019, [end_early(5)]), (2024, []), (2024, [answer(200, PAGE)])]
)
def test_a_revision_that_is_archived_comes_as_a_zip(site, download, folder, revision, faults):
    name, content = f"WPP{revision}-CSV-data.zip", zipped()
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

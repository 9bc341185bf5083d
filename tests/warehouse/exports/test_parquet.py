"""The export to a folder of Parquet files."""

import csv
import json
import os
import sys
from pathlib import Path

import pytest
from pyarrow import parquet

from tests.support.editions import publish
from tests.support.in_process import run
from tests.support.running import rows, value
from yearsleft.exports import folders
from yearsleft.query import catalog

FILES = ["ageing.parquet", "descriptions.csv", "locations.parquet", "sources.parquet"]


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "shared" / "it's [new]"


@pytest.fixture
def export(home, folder):
    def export(*arguments, to=folder, **options):
        return run("export", "parquet", to, "--home", home.root, *arguments, **options).stderr

    export()
    return export


def editions_in(folder):
    tables = map(parquet.read_table, folder.glob("*.parquet"))
    return {number for table in tables for number in table["edition"].to_pylist()}


def test_every_view_arrives_with_its_types_and_descriptions(sample_home, sample, tmp_path):
    run("export", "parquet", tmp_path, "--home", sample_home, "--location", "JPN")
    with (tmp_path / "descriptions.csv").open(encoding="utf-8") as file:
        listed = {(row["view_name"], row["column_name"]): row for row in csv.DictReader(file)}
    views = catalog.views(sample)
    assert {file.stem for file in tmp_path.glob("*.parquet")} == views.keys() > {"ageing"}
    for name, view in views.items():
        file = tmp_path / f"{name}.parquet"
        ours = sample.sql(f"from {name}" + " where location = 'JPN'" * view.has("location"))
        theirs = sample.read_parquet(str(file))
        assert (theirs.columns, theirs.types) == (ours.columns, ours.types)
        assert sorted(theirs.fetchall(), key=str) == sorted(ours.fetchall(), key=str)
        assert listed[name, ""]["description"] == view.description

    sql = "select comment from duckdb_columns() where table_name = ? and column_name = ?"
    meaning = value(sample, sql, "ageing", "poadr")
    schema = parquet.read_schema(tmp_path / "ageing.parquet")
    assert schema.field("poadr").metadata[b"description"].decode() == meaning
    assert listed["ageing", "poadr"]["description"] == meaning
    assert [listed["ageing", name]["is_key"] for name in ("year", "e0")] == ["true", "false"]
    sql = "select decode(key), decode(value) from parquet_kv_metadata(?)"
    entry = json.loads(dict(rows(sample, sql, str(tmp_path / "ageing.parquet")))["yearsleft"])
    assert entry["key"] == ["source", "location", "sex", "year"]


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_refresh_keeps_permissions_and_the_users_files(
    home, folder, export, monkeypatch, can_exchange
):
    if not can_exchange:
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    (folder / "notes.txt").write_text("mine")
    folder.chmod(0o750)
    (folder / "ageing.parquet").chmod(0o640)
    publish(home, 2)
    export()
    assert editions_in(folder) == {2}
    assert (folder / "notes.txt").read_text() == "mine"
    assert [path.stat().st_mode & 0o777 for path in (folder, folder / FILES[0])] == [0o750, 0o640]
    assert [path for path in folder.parent.iterdir() if path.is_dir()] == [folder]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux swaps two folders in one step")
def test_the_folder_is_whole_at_every_step_of_a_refresh(home, folder, export):
    publish(home, 2)
    seen = set()

    def look(frame, _event, _argument):
        if frame.f_code.co_filename == folders.__file__:
            seen.add((tuple(sorted(os.listdir(folder))), *editions_in(folder)))  # noqa: PTH208
            return look
        return None

    tracer = sys.gettrace()
    sys.settrace(look)
    try:
        export()
    finally:
        sys.settrace(tracer)
    assert seen == {(tuple(FILES), 1), (tuple(FILES), 2)}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ("create view z as select if(range < 2e5, 1, error('late')) x from range(300000)", "late"),
        ('create view "../z" as select 1', "cannot name a file"),
    ],
)
def test_a_failed_export_leaves_the_old_one(home, folder, export, changes, cause):
    publish(home, 2, changes)
    assert cause in export(fails=True)
    assert (sorted(file.name for file in folder.iterdir()), editions_in(folder)) == (FILES, {1})
    assert [path for path in folder.parent.iterdir() if path.is_dir()] == [folder]


def test_an_export_killed_between_two_renames_is_put_back(folder, export):
    (folder / "notes.txt").write_text("mine")
    folder.rename(folder.with_name(f".{folder.name}.old"))
    folder.with_name(f".{folder.name}.new").mkdir()
    export()
    assert (folder / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("name", ["ageing.parquet", "descriptions.csv", "inner/notes.txt"])
def test_what_is_the_users_is_never_overwritten(export, tmp_path, name):
    file = tmp_path / "mine" / name
    file.parent.mkdir(parents=True)
    file.write_text("mine")
    assert Path(name).parts[0] in export(to=tmp_path / "mine", fails=True)
    assert file.read_text() == "mine"


def test_a_folder_that_cannot_be_replaced_is_refused(folder, export, monkeypatch):
    assert "Not a directory" in export(to=folder / "descriptions.csv", fails=True)
    monkeypatch.chdir(folder)
    assert "Name a folder inside it" in export(to=".", fails=True)


def test_views_left_out_of_a_refresh_are_named(home, folder, export):
    publish(home, 2)
    assert "earlier export left them: locations, sources." in export("--view", "ageing")
    assert editions_in(folder) == {1, 2}
    assert "locations,iso3" in (folder / "descriptions.csv").read_text()

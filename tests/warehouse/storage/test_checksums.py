"""An untouched file is known without being hashed, and a touched one never passes for it."""

import os
import zipfile

import pytest

from tests.support.made_up import hmd_life_tables, write
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options
from yearsleft.readers.files import inputs

pytestmark = pytest.mark.skipif(os.name != "posix", reason="elsewhere every file is hashed")

FIRST, SECOND = (hmd_life_tables({year: 1}) for year in (2000, 2001))


@pytest.fixture
def home(tmp_path):
    return Home.at(tmp_path / "home")


@pytest.fixture
def load(home, monkeypatch):
    """Loads a path, and returns how many files were loaded and how many hashed."""
    hashed, checksum = [], inputs.InputFile.checksum
    monkeypatch.setattr(inputs, "SECONDS_TO_SETTLE", -1)
    monkeypatch.setattr(inputs.InputFile, "checksum", lambda f: hashed.append(f) or checksum(f))

    def counted(path, **options):
        hashed.clear()
        return len(building.load(home, [path], Options(**options)).loaded), len(hashed)

    return counted


def plain(folder, text):
    return write(folder / "table.txt", text)


def zipped(folder, text):
    with zipfile.ZipFile(folder / "tables.zip", "w") as archive:
        archive.writestr("table.txt", text)
    return folder / "tables.zip"


@pytest.mark.parametrize("save", [plain, zipped])
def test_only_an_untouched_file_is_not_hashed(load, tmp_path, save):
    path = save(tmp_path, FIRST)
    assert [load(path), load(path)] == [(1, 1), (0, 0)]

    before = path.stat()
    save(tmp_path, SECOND)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (path.stat().st_size, path.stat().st_ino) == (before.st_size, before.st_ino)
    assert load(path) == (1, 1)


def test_a_file_that_was_just_written_is_hashed_again(load, tmp_path, monkeypatch):
    monkeypatch.setattr(inputs, "SECONDS_TO_SETTLE", 3600)
    path = plain(tmp_path, FIRST)
    assert [load(path), load(path)] == [(1, 1), (0, 1)]


def test_an_untouched_file_loads_under_another_source_and_after_an_unload(load, home, tmp_path):
    path = plain(tmp_path, FIRST)
    load(path)
    assert load(path, source="mine") == (1, 1)
    building.unload(home, ["hmd"])
    assert load(path) == (1, 1)


@pytest.mark.parametrize("damage", [b"", b'[["a', b"null", b"[1]", b'{"a": 1}', b"\xff"])
def test_a_damaged_record_costs_one_hash(load, home, tmp_path, damage):
    path = plain(tmp_path, FIRST)
    load(path)
    home.checksums.write_bytes(damage)
    assert [load(path), load(path)] == [(0, 1), (0, 0)]

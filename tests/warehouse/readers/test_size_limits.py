"""What is over a limit is refused early. Some limits are lowered, to keep the work small."""

import gzip
import io
import random
import zipfile
from collections import Counter
from dataclasses import replace

import pytest
from isal import igzip

from tests.support.in_process import run
from tests.support.made_up import wpp_life_tables, write
from yearsleft.readers.files import gzip_sizes, inputs, limits

MB = 10**6
NAME = "WPP2024_Life_Table.csv.gz"
TABLE = wpp_life_tables({2000: 1}).encode()
ROW = TABLE.splitlines(keepends=True)[1]
# Members of a gzip. The first unpacks to 4 MB, and the second, which hardly shrinks, to 0.1 MB.
DENSE = gzip.compress(ROW * (4 * MB // len(ROW)))
NOISE = random.Random(0).randbytes(50_000).hex().encode()
ORDINARY = gzip.compress(
    b"".join(b"# %s\n" % NOISE[at : at + 1000] for at in range(0, len(NOISE), 1000))
)
REMARK = b"# " + b"-" * 10_000 + b"\n"
START = gzip.compress(TABLE)
BOMB = START + DENSE * 500


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(limits, "ANY_RATIO_UP_TO_BYTES", 4 * MB)
    monkeypatch.setattr(limits, "GZIP_COUNTED_BYTES", 20 * MB)
    monkeypatch.setattr(inputs, "BLOCK_CHARACTERS", MB)


@pytest.fixture
def work(monkeypatch):
    """The bytes that are read from files, unpacked from gzips, and handed on to be parsed."""
    done, blocks = Counter(), inputs.InputFile.blocks

    class File(io.FileIO):
        def read(self, size=-1):
            done["read"] += len(content := super().read(size))
            return content

        def readinto(self, buffer):
            done["read"] += (count := super().readinto(buffer))
            return count

    class Gzip(igzip.IGzipFile):
        def read1(self, size=-1):
            done["unpacked"] += len(content := super().read1(size))
            return content

    def counted_blocks(file, after_line):
        for line, block in blocks(file, after_line):
            done["parsed"] += len(block)
            yield line, block

    def on_disk(path, **options):
        return replace(found(path, **options), open_stored=lambda: File(path))

    found = inputs._on_disk
    monkeypatch.setattr(inputs, "_on_disk", on_disk)
    monkeypatch.setattr(igzip, "open", lambda stored: Gzip(fileobj=stored))
    monkeypatch.setattr(inputs.InputFile, "blocks", counted_blocks)
    return done


def refusal(path):
    done = run("inspect", path, fails=True)
    assert done.exit_code == 3
    return done.stderr


def in_a_zip(content):
    with zipfile.ZipFile(stored := io.BytesIO(), "w") as archive:
        archive.writestr(NAME, content)
    return stored.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        pytest.param("zeros.csv.gz", gzip.compress(bytes(4 * MB)) * 2000, id="zeros"),
        pytest.param(NAME, BOMB, id="members"),
        pytest.param(NAME, BOMB[:-4] + len(TABLE).to_bytes(4, "little"), id="false trailer"),
        pytest.param("all.zip", in_a_zip(BOMB), id="in a zip"),
        pytest.param("saved.rds", ORDINARY * 2 + BOMB, id="R"),
    ],
)
def test_a_bomb_of_gigabytes_is_refused_unparsed(tmp_path, work, name, content):
    said = refusal(write(tmp_path / name, content))
    assert name in said
    assert "limit of 200 times its size" in said
    assert work["parsed"] == 0
    assert 0 < work["unpacked"] < 250 * MB  # of 2,000 or more


def test_a_bomb_behind_an_ordinary_start_is_refused_where_it_begins(tmp_path, work):
    bomb = gzip.compress(REMARK * 400) * 1000
    assert "200 times its size" in refusal(write(tmp_path / NAME, START + ORDINARY * 2 + bomb))
    assert 0 < work["parsed"] < 6 * MB


def test_a_gzip_within_the_ratio_is_refused_for_its_size(tmp_path, work, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 200 * MB)
    said = refusal(write(tmp_path / NAME, START + (DENSE + ORDINARY) * 100))
    assert "to judge by its first" in said
    assert "more than the limit of 0.2 GB" in said
    assert work["parsed"] == 0
    assert work["unpacked"] < 30 * MB


@pytest.mark.parametrize("is_in_a_folder", [False, True])
@pytest.mark.parametrize(
    ("name", "start"),
    [("WPP2024_Life_Table.csv", TABLE * 20), ("a.xlsx", b"PK\x03\x04"), ("a.parquet", b"PAR1")],
    ids=["csv", "xlsx", "parquet"],
)
def test_a_large_file_is_refused_unread(tmp_path, work, monkeypatch, name, start, is_in_a_folder):
    monkeypatch.setattr(limits, "FILE_BYTES", 20 * MB)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 4 * MB)
    path = write(tmp_path / name, start)
    with path.open("r+b") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert f"{name}: it is larger than the limit" in refusal(tmp_path if is_in_a_folder else path)
    assert 0 < work["read"] < 1 * MB


def test_a_large_file_is_not_hashed_and_an_unused_one_is_passed_over(tmp_path, work, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 20 * MB)
    folder, options = tmp_path / "files", ("--home", tmp_path / "home")
    write(folder / NAME, START)
    with write(folder / "film.mp4", NOISE).open("r+b") as file:
        file.write(b"\n" * 100)
        file.truncate(limits.FILE_BYTES + 1)
    assert "Loaded 1 file" in run("load", folder, *options).stderr
    with write(folder / "WPP2019_Life_Table.csv", TABLE * 20).open("r+b") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "larger than the limit" in run("load", folder, *options, fails=True).stderr
    assert work["read"] < 1 * MB


def test_a_gzip_that_is_dense_only_at_its_start_is_read(tmp_path):
    content = gzip.compress(TABLE + REMARK * 1500) + ORDINARY * 2
    assert gzip_sizes.starts_too_dense(io.BytesIO(content), len(content), limits.FILE_BYTES)
    assert "3 tables" in run("inspect", write(tmp_path / NAME, content)).stdout


def test_an_ordinary_gzip_is_unpacked_once(tmp_path, work):
    run("inspect", write(tmp_path / NAME, START + ORDINARY * 60))
    assert work["parsed"] < work["unpacked"] < 1.1 * work["parsed"]

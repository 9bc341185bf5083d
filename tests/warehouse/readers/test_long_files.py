"""A file that is read in parts, by way of the disk, gives just what it gives when read whole."""

import errno
import io
import random
import tempfile
import zipfile
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.long_tables import drawn_file
from tests.support.made_up import ABRIDGED_AGES, rates, write
from tests.support.own_tables import age_labels, as_csv, long
from yearsleft import InputError, StorageError, duckdb_settings, readers
from yearsleft.pipeline import inspection
from yearsleft.readers import parts
from yearsleft.readers.contract import Options
from yearsleft.readers.files import inputs, limits
from yearsleft.readers.medians import median
from yearsleft.readers.own.structure import sheets
from yearsleft.readers.partitioning import Partitioner
from yearsleft.readers.parts import Parts

TABLES = {(f"P{n}", "female", 2000): rates(ABRIDGED_AGES, 1 + n / 20) for n in range(20)}
ROWS = long(TABLES, age_labels(ABRIDGED_AGES), "mx")


@pytest.fixture(autouse=True)
def every_file_is_long(monkeypatch):
    monkeypatch.setattr(inputs, "BLOCK_CHARACTERS", 4000)
    monkeypatch.setattr(sheets, "WHOLE_CHARACTERS", 3500)
    monkeypatch.setattr(sheets, "TOP_CHARACTERS", 3000)
    monkeypatch.setattr(sheets, "TOP_ROWS", 80)
    monkeypatch.setattr(sheets, "PARQUET_BLOCK_ROWS", 70)


def use_tiny_parts(monkeypatch, rows):
    monkeypatch.setattr(parts, "PART_ROWS", rows)
    monkeypatch.setenv("YEARSLEFT_MEMORY_LIMIT", "1KB")


def outcome(path):
    """All that is read from a file, in its order, or the refusal."""
    [file] = inputs.find_files([path], None)
    try:
        contents = readers.recognise(file, Options()).read()
    except InputError as error:
        return str(error)
    return [
        (
            variant,
            each.notes,
            each.unused,
            name,
            pa.concat_tables(rows, promote_options="permissive").to_pylist(),
        )
        for variant, each in {"": contents, **contents.variants}.items()
        for name, rows in (each.tables | {"origins": each.origins}).items()
        if rows
    ]


@pytest.mark.parametrize("seed", range(60))
def test_the_size_of_the_parts_changes_nothing(tmp_path, monkeypatch, seed):
    name, content = drawn_file(seed)
    whole = outcome(write(tmp_path / name, content))
    use_tiny_parts(monkeypatch, random.Random(seed).choice([1, 30, 100]))
    assert outcome(tmp_path / name) == whole


def test_one_table_does_not_decide_that_its_last_age_is_open(read, monkeypatch):
    ages = list(range(91))
    tables = {(f"P{n}", "male", 2000): rates([*ages, 91])[:-1] for n in range(3)}
    tables["P1", "male", 2000][-1] *= 2
    use_tiny_parts(monkeypatch, 1)
    found = read("t.csv", as_csv(long(tables, ages, "mx")))[1]["schedules"]
    assert [each["ages"][-1] for each in found] == [91] * 3


@pytest.mark.parametrize("most", [None, 12])
@pytest.mark.parametrize("options", [Options(), Options(location="P17")])
def test_inspecting_and_choosing_see_all_parts(tmp_path, monkeypatch, most, options):
    paths = [write(tmp_path / "t.csv", as_csv(ROWS))]
    whole = inspection.inspect(paths, options, most)
    assert whole["files"][0]["tables"][-1]["location"] == (options.location or "P19")
    use_tiny_parts(monkeypatch, 50)
    assert inspection.inspect(paths, options, most) == whole


@pytest.mark.parametrize("is_shuffled", [False, True])
def test_parts_are_small_and_hold_whole_tables_in_order(monkeypatch, is_shuffled):
    use_tiny_parts(monkeypatch, 10_000)
    tables = np.repeat(np.arange(10_000), 20)
    tables = np.random.default_rng(0).permutation(tables) if is_shuffled else tables
    partitioner = Partitioner(lambda rows: rows["table"], None)
    for lines in np.split(np.arange(len(tables)), 50):
        partitioner.add([("rates", {"line": lines, "table": tables[lines]})])
    found = list(partitioner.parts()["rates"])
    assert max(len(part["line"]) for part in found) < 11_000
    assert all(one["table"].max() < other["table"].min() for one, other in pairwise(found))
    lines = np.concatenate([part["line"][np.argsort(part["table"], stable=True)] for part in found])
    assert (lines == np.argsort(tables, stable=True)).all()


@given(st.lists(st.lists(st.floats(-1e300, 1e300) | st.just(1.0)), min_size=1).filter(any))
def test_the_median_of_parts_is_numpys(lists):
    with pytest.MonkeyPatch.context() as patch:
        use_tiny_parts(patch, 1)
        found = median(Parts.storing((np.array(each, float) for each in lists), None))
    assert found == np.median(np.concatenate(lists))


def as_parquet(rows):
    stored = io.BytesIO()
    pq.write_table(pa.table(list(map(list, zip(*rows[1:], strict=True))), rows[0]), stored)
    return stored.getvalue()


def test_a_long_parquet_file_has_a_limit_of_its_own(read, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    assert len(read("t.parquet", as_parquet(ROWS))[1]["schedules"]) == len(TABLES)
    with pytest.raises(InputError, match="limit of 100 cells"):
        read("t.parquet", as_parquet(ROWS[:45]))
    monkeypatch.setattr(limits, "LONG_TABLE_CELLS", 200)
    with pytest.raises(InputError, match="limit of 200 cells"):
        read("t.parquet", as_parquet(ROWS))


def test_a_long_parquet_file_is_read_from_a_zip(read, monkeypatch):
    stored, expected = io.BytesIO(), read("t.parquet", as_parquet(ROWS))[1]
    with zipfile.ZipFile(stored, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("t.parquet", as_parquet(ROWS))
    use_tiny_parts(monkeypatch, 50)
    assert read("t.zip", stored.getvalue())[1] == expected


def test_a_full_disk_is_not_blamed_on_the_file(read, monkeypatch):
    class Full(io.BytesIO):
        def write(self, _):
            raise OSError(errno.ENOSPC, "No space left on device")

    use_tiny_parts(monkeypatch, 50)
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: Full())
    with pytest.raises(StorageError, match=r"cannot be written: No space left on device.*TMPDIR"):
        read("t.csv", as_csv(ROWS))


@pytest.mark.parametrize(
    ("limit", "size"), [("500MB", 500_000_000), (" 1.5 gib ", 3 << 29), ("2T", 2 * 10**12)]
)
def test_the_limit_in_bytes(monkeypatch, limit, size):
    monkeypatch.setenv("YEARSLEFT_MEMORY_LIMIT", limit)
    assert duckdb_settings.memory_limit_in_bytes() == size

"""What the tasks read, against the ordinary reader. A list stands in for the cluster."""

import gzip
import hashlib
import re
from collections import defaultdict

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tests.support import made_up
from tests.support.areas import areas
from yearsleft import InputError
from yearsleft.readers import file_sets, recognise
from yearsleft.readers.contract import Options
from yearsleft.readers.files.inputs import find_files
from yearsleft.spark import reading
from yearsleft.spark.slices import group_of

WHOLE = 10**9


class Rows(list):
    def __add__(self, other):
        return Rows([*self, *other])

    def filter(self, holds):
        return Rows(filter(holds, self))


class InTurn:
    def each(self, tasks, work):
        return Rows(result for task in tasks for result in work(task))

    def shared_out(self, pairs, count, work):
        # Spark promises no order.
        received = [[value for key, value in pairs[::-1] if key == n] for n in range(count)]
        return Rows(each for n, own in enumerate(received) if own for each in work(n, own))

    def kept(self, results):
        return results

    def collect(self, _title, results):
        return results


def read(path, share_rows, **options):
    sources, _ = reading.recognised([str(path)], Options(**options))
    return reading.read(InTurn(), sources, share_rows)


def listed(tables):
    found = defaultdict(list)
    for name, rows in tables:
        found[name] += ({k: v for k, v in row.items() if v is not None} for row in rows.to_pylist())
    return {
        name: sorted(map(repr, map(sorted, map(dict.items, rows)))) for name, rows in found.items()
    }


def assert_as_ordinary(raw, path, slices, **options):
    [file], given = find_files([path], None), Options(**options)
    found = recognise(file, given)
    binding = [name for name in given.given if name not in found.heeded]
    provenance, contents = file_sets.Known(file, found, given, binding).read()
    ours = listed((each.name, each.rows) for each in raw.on_executors)
    assert ours == listed((name, rows) for name, parts in contents.tables.items() for rows in parts)
    assert [each.provenance for each in raw.files] == [provenance]
    assert len({each.order[0] for each in raw.on_executors}) == slices


@pytest.fixture(scope="module")
def frame():
    return areas(12)


def test_a_text_keeps_its_codes_and_commas(frame, tmp_path):
    rates = frame[:1000].assign(mx=(frame.deaths / frame.population).round(6))
    rates = rates.drop(columns=["deaths", "population"]).rename(columns={"location": "GKZ"})
    text = rates.to_csv(sep=";", decimal=",", index=False)
    path = made_up.write(tmp_path / "t.csv.gz", gzip.compress(text.encode("utf-8-sig")))
    raw = read(path, 100, columns={"location": "GKZ"})
    assert_as_ordinary(raw, path, 1, columns={"location": "GKZ"})
    assert set(raw.on_executors[0].rows["location"].to_pylist()) == {"00000"}


def test_slices_keep_the_options_and_the_line_numbers(frame, tmp_path):
    gapped = frame.drop(index=[3150, 11_103]).sort_values(["year", "sex"], kind="stable")
    gapped.to_parquet(path := tmp_path / "t.parquet", index=False, row_group_size=2500)
    options = {"sex": "male", "labels": {"00005": "North"}}
    raw = read(path, 6000, **options)
    assert_as_ordinary(raw, path, 2, **options)
    assert raw.files[0].checksum == hashlib.sha256(path.read_bytes()).hexdigest()
    notes = " ".join(raw.files[0].outline.notes)
    assert "left out 6 of its 180 tables" in notes
    assert "read in 2 slices" in notes


@pytest.mark.parametrize(
    ("by", "share_rows", "slices"), [([], WHOLE, 1), (["year", "location"], 6000, 2)]
)
def test_parts_are_one_table_wherever_they_are_cut(frame, tmp_path, by, share_rows, slices):
    frame.to_parquet(tmp_path / "whole.parquet")
    mixed = pa.Table.from_pandas(frame.sample(frac=1, random_state=0), preserve_index=False)
    pq.write_to_dataset(mixed, tmp_path / "t", by, max_rows_per_file=900, row_group_size=900)
    (tmp_path / "t" / "_SUCCESS").touch()
    raw = read(tmp_path / "t", share_rows)
    assert_as_ordinary(raw, tmp_path / "whole.parquet", slices)
    assert raw.files[0].file.path == str(tmp_path / "t")


def test_parts_of_a_text_are_one_table(frame, tmp_path):
    frame[:2000].to_csv(tmp_path / "whole.csv", index=False)
    for (place, is_young), rows in frame[:2000].groupby(["location", frame.age < 50]):
        text = rows.drop(columns="location").to_csv(index=False)
        made_up.write(tmp_path / "t" / f"location={place}" / f"part-{is_young:d}.csv", text)
    assert_as_ordinary(read(tmp_path / "t", WHOLE), tmp_path / "whole.csv", 1)


def test_files_that_are_no_parts_stay_apart(frame, tmp_path):
    for sex, rows in frame[:1000].groupby("sex"):
        rows.drop(columns="sex").to_parquet(tmp_path / f"{sex}.parquet", index=False)
    raw = read(tmp_path, WHOLE)
    schedules = [each for each in raw.on_executors if each.name == "schedules"]
    sexes = {(each.source, sex) for each in schedules for sex in each.rows["sex"].to_pylist()}
    assert sexes == {(0, "female"), (1, "male")}


def test_a_folder_with_the_parts_of_two_tables_is_refused(frame, tmp_path):
    for number, name in enumerate(["deaths", "deaths", "population", "population"]):
        frame[:100].drop(columns=name).to_parquet(tmp_path / f"part-{number}.parquet")
    with pytest.raises(InputError, match="its parts differ in their columns"):
        read(tmp_path, WHOLE)


def test_only_the_last_table_of_the_file_can_show_it_truncated(frame, tmp_path):
    path = tmp_path / "t.parquet"
    frame = frame.assign(age=frame.age.astype(str).replace("99", "99+"))
    is_lost = (frame.year == 2019) & (frame.sex == "male") & (frame.index % 100 >= 60)
    frame[~is_lost | (frame.location == "00011")].to_parquet(path, index=False)
    assert_as_ordinary(read(path, 6000), path, 2)
    frame[~is_lost].to_parquet(path, index=False)
    with pytest.raises(InputError, match=r"t.parquet, line 11521: .* may be truncated"):
        read(path, 6000)


def test_slices_that_differ_on_the_open_group_are_refused(tmp_path):
    frame = areas(16, last_age=90)
    frame["mx"] = frame.age.map(dict(enumerate(made_up.rates(list(range(92))))))
    frame.loc[(frame.age == 90) & (group_of(frame.location, 2) == 0), "mx"] *= 1.5
    frame.drop(columns=["deaths", "population"]).to_parquet(path := tmp_path / "t.parquet")
    with pytest.raises(InputError, match=r"t.parquet: .* --label '90=90\+'.* --share-rows 14560"):
        read(path, 8000)
    labels = {"age:90": "90+"}
    assert_as_ordinary(read(path, 8000, labels=labels), path, 2, labels=labels)


def test_slices_that_differ_on_a_scale_are_refused(frame, tmp_path):
    ages = list(range(100))
    table = made_up.life_table(ages, made_up.rates(ages))
    rows = frame.drop(columns=["deaths", "population"])
    for name in ("qx", "lx"):
        rows[name] = rows.age.map({age: row[name] for age, row in enumerate(table)})
    rows.loc[group_of(rows.location, 2) == 0, "qx"] *= 1000
    rows.to_parquet(path := tmp_path / "t.parquet")
    with pytest.raises(InputError, match=r"do not read alike: .* are per 1,000"):
        read(path, 6000)


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [("deaths", "many", "deaths is 'many'"), ("location", "", "the place is empty")],
)
def test_a_bad_cell_in_a_slice_is_refused_with_its_line(frame, tmp_path, column, cell, cause):
    spoilt = frame.astype(str)
    spoilt.loc[11_000, column] = cell
    spoilt.to_parquet(path := tmp_path / "t.parquet", row_group_size=3000)
    with pytest.raises(InputError, match=re.escape(f"{path}, line 11002: {cause}")):
        read(path, 6000)


def test_what_is_no_long_table_is_refused_with_the_cure(frame, tmp_path):
    frame[:100].to_excel(tmp_path / "t.xlsx", index=False)
    frame[:100].to_csv(tmp_path / "t.zip", index=False)
    made_up.write(tmp_path / "models.csv", made_up.model_life_tables([0, 2]))
    for name in ("t.xlsx", "t.zip", "models.csv"):
        with pytest.raises(InputError, match=f"{name}: --spark reads long .* without --spark"):
            read(tmp_path / name, WHOLE)


@pytest.mark.parametrize("name", ["_temporary", "_delta_log"])
def test_parts_that_are_not_the_whole_truth_are_refused(frame, tmp_path, name):
    frame.to_parquet(tmp_path / "part-0.parquet")
    (tmp_path / name).mkdir()
    with pytest.raises(InputError, match=f"it holds {name}"):
        read(tmp_path, WHOLE)

"""Workbooks, and the files of R and Stata."""

import gzip

import openpyxl
import pandas as pd
import pytest
import rdata

from tests.support.in_process import run
from tests.support.made_up import ABRIDGED_AGES, rates, write
from tests.support.own_tables import (
    age_labels,
    as_csv,
    as_dta,
    as_frame,
    as_ods,
    as_rds,
    as_workbook,
    for_r,
    long,
    saved_by,
)
from yearsleft import InputError
from yearsleft.readers.files import limits

MX, LABELS = rates(ABRIDGED_AGES), age_labels(ABRIDGED_AGES)
ROWS = long({("São Tomé", "female", year): MX for year in (1999, 2000)}, LABELS, "mx")
FILES = {
    "t.xlsx": as_workbook({"Data": ROWS}),
    "t.ods": as_ods(ROWS),
    "t.rds": as_rds(ROWS),
    "t.rda": saved_by(
        lambda path: rdata.write_rda(path, {"t": for_r(as_frame(ROWS))}, compression="xz")
    ),
    "t.dta": as_dta(ROWS),
}


@pytest.mark.parametrize("name", [*FILES, "text.xls"])
def test_each_format_gives_the_same_tables(read, name):
    assert read(name, FILES.get(name, as_csv(ROWS, "\t")))[1] == read("t.csv", as_csv(ROWS))[1]


@pytest.mark.parametrize("name", FILES)
def test_a_truncated_file_is_refused(read, name):
    with pytest.raises(InputError, match=f"{name}.*(truncated|damaged)"):
        read(name, FILES[name][: len(FILES[name]) // 2])


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("limit", ["TABLE_CELLS", "WORKBOOK_BYTES"])
def test_the_limits_hold(read, monkeypatch, name, limit):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(InputError, match="the limit of"):
        read(name, FILES[name])


def test_what_shrinks_like_no_table_is_refused(read):
    with pytest.raises(InputError, match="200 times its size"):
        read("t.rds", gzip.compress(b"X\n" + bytes(limits.ANY_RATIO_UP_TO_BYTES)))


@pytest.mark.parametrize("corner", ["XFD1048576", "XFD50000"])
def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory(read, corner):
    book = openpyxl.Workbook()
    book.active["A1"], book.active[corner] = "age", 1
    with pytest.raises(InputError, match="over the limit of 200,000,000 cells"):
        read("t.xlsx", saved_by(book.save))


def test_the_names_of_rs_objects_are_labels(read):
    def frame(level):
        return pd.DataFrame(
            {"name": "Chile", "age": LABELS, "2015-2020": rates(ABRIDGED_AGES, level)}
        )

    objects = {"mxF": for_r(frame(1)), "mxM": for_r(frame(2)), "note": "made up"}
    _, raw = read("wpp.rda", saved_by(lambda path: rdata.write_rda(path, objects)))
    found = {(e["measure"], e["sex"], e["year_span"]): e["amounts"] for e in raw["schedules"]}
    assert found == {("rates", "female", 5): MX, ("rates", "male", 5): rates(ABRIDGED_AGES, 2)}


def test_statas_labels_and_single_precision(read):
    frame = as_frame(ROWS).assign(sex=0).astype({"mx": "float32"})
    labels = {"sex": {0: "Women", 1: "Men"}}
    content = saved_by(
        lambda p: frame.to_stata(p, value_labels=labels, write_index=False, version=118)
    )
    assert read("t.dta", content)[1] == read("t.csv", as_csv(ROWS))[1]


def test_saved_work_in_a_folder_does_not_stop_its_tables(tmp_path):
    write(tmp_path / "in" / "t.csv", as_csv(ROWS))
    write(tmp_path / "in" / "model.rds", b"no table")
    done = run("load", tmp_path / "in", "--home", tmp_path / "home")
    assert "Loaded 1 file" in done.stderr
    assert "such as model.rds" in done.stderr

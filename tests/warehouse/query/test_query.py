"""The query command: where its SQL comes from, where its result goes, and its hints."""

import csv
import json
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest
from pyarrow import parquet

from tests.support.in_process import run
from tests.support.running import rows
from yearsleft.query import xlsx

JAPAN = "select year, poadr from ageing where location = 'JPN' and sex = 'both' order by year"
FAILS_LATE = "select if(range < 900000, range, error('late\x1b[2J')) from range(1000000)"


@pytest.fixture
def query(sample_home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **options: run("query", "--home", sample_home, *arguments, **options)


def sheet_of(file):
    return openpyxl.load_workbook(file).active


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_sql_comes_from_a_file(query, tmp_path, encoding):
    sql = "-- Two steps\nset variable name = 'Türkiye';\nselect getvariable('name') as name;\n"
    (tmp_path / "q.sql").write_text(sql, encoding=encoding)
    assert query("--file", "q.sql", "--format", "csv").stdout == "name\nTürkiye\n"


@pytest.mark.parametrize("arguments", [[], ["-"]])
def test_sql_comes_from_standard_input(query, arguments):
    assert query(*arguments, input="select 6 * 7 as x").stdout.split() == ["x", "--", "42"]


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("a.csv", lambda file: list(csv.reader(file.read_text().splitlines()))[1:]),
        ("a.json", lambda file: [each.values() for each in json.loads(file.read_text())]),
        (
            "a.parquet",
            lambda file: [each.values() for each in parquet.read_table(file).to_pylist()],
        ),
        ("a.XLSX", lambda file: list(sheet_of(file).values)[1:]),
    ],
)
def test_the_name_of_the_output_chooses_its_format(query, sample, tmp_path, name, read):
    assert query(JAPAN, "--output", name).output == ""
    written = [float(value) for row in read(tmp_path / name) for value in row]
    # Excel keeps 15 digits.
    expected = [value for row in rows(sample, JAPAN) for value in row]
    assert written == pytest.approx(expected, rel=1e-15 if name == "a.XLSX" else 0, abs=0)
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_a_replaced_file_keeps_its_permissions_and_its_link(query, tmp_path):
    (tmp_path / "real").touch(0o640)
    (tmp_path / "link").symlink_to("real")
    query("select 1 as x, 2 as x", "--output", "link", "--format", "parquet")
    assert parquet.read_table(tmp_path / "real").to_pylist() == [{"x": 1, "x_": 2}]
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("name", ["old.csv", "old.parquet", "old.xlsx"])
def test_a_query_that_fails_midway_leaves_the_old_file(query, tmp_path, name):
    (tmp_path / name).write_text("old")
    done = query(FAILS_LATE, "--output", name, fails=True)
    assert r"late\x1b[2J" in done.stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "empty"),
        (["select 1", "--file", "-"], "not both"),
        (["--file", "missing.sql"], "No such file"),
        (["select '\udcfc'"], "not UTF-8"),
        (["select 1", "--format", "xlsx"], "needs --output"),
        (["select 1", "--output", "a.xls"], "give --format"),
        (["select 1", "--output", "missing/a.csv"], "missing/a.csv was not written: No such"),
        (["select 1", "--output", ".", "--format", "csv"], "not a plain file"),
        (["select 1", "--output", "yearsleft.duckdb", "--format", "csv"], "names a database"),
        (["select interval 1 day", "--output", "a.parquet"], "cast it to text"),
        (["from range(1048576)", "--output", "a.xlsx"], "at most 1,048,575 rows"),
        (["select repeat('x', 32768)", "--output", "a.xlsx"], "32,767 characters"),
    ],
)
def test_what_cannot_be_done_is_named_and_writes_nothing(query, tmp_path, arguments, cause):
    done = query(*arguments, fails=True)
    assert cause in done.stderr
    assert (done.stdout, list(tmp_path.iterdir())) == ("", [])


def test_a_sheet_can_be_filled_to_its_last_row(query, tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "SHEET_ROWS", 4)
    query("from range(3)", "--output", "a.xlsx")
    assert sheet_of(tmp_path / "a.xlsx").max_row == 4


def test_text_stays_text_in_a_workbook(query, tmp_path):
    query("""select '=1+1' as "=A2", '#N/A', '007', 'a\x1bb', [1, 2]""", "--output", "a.xlsx")
    sheet = sheet_of(tmp_path / "a.xlsx")
    assert [cell.value for cell in sheet[2]] == ["=1+1", "#N/A", "007", r"a\x1bb", "[1, 2]"]
    assert {cell.data_type for row in sheet for cell in row} == {"s"}
    assert sheet["A1"].quotePrefix


def test_what_excel_would_spoil_becomes_text(query, tmp_path):
    sql = """select date '1751-01-01', 9007199254740993, 'inf'::double,
        date '2020-07-01', true, null, 1.5, timestamptz '2020-07-01 12:00'"""
    query(sql, "--output", "a.xlsx")
    *values, zoned = [cell.value for cell in sheet_of(tmp_path / "a.xlsx")[2]]
    assert values == ["1751-01-01", str(2**53 + 1), "inf", datetime(2020, 7, 1), True, None, 1.5]
    assert zoned.startswith("2020-07-01 12:00:00")


@pytest.mark.parametrize(
    ("sql", "hint"),
    [
        ("from lifetables", "Did you mean life_tables?"),
        ("begin; from prospective_aging", "Did you mean prospective_ageing?"),
        ("from prospective_ageing", "Call it as prospective_ageing(remaining_years, working_age)"),
        ("from ageing()", "ageing is a view"),
        ("from zzz", "Choose from ageing, "),
        ("from prospective_ages(65, 1980, standard_location := 'UK')", "Did you mean GBR"),
    ],
)
def test_a_failed_query_suggests_the_nearest_name(query, sql, hint):
    assert hint in query(sql, fails=True).stderr


@pytest.mark.parametrize(
    ("rest", "hint"),
    [
        ("ageing where location = 'JAP'", "location 'JAP'. Did you mean JPN (Japan)?"),
        ("ageing a where 'Japan' = a.LOCATION", "location 'Japan'. Did you mean JPN (Japan)?"),
        ("ageing where location in ('JPN', 'swe')", "location 'swe'. Did you mean SWE (Sweden)?"),
        ("ageing where location = 'Qqq'", "location 'Qqq'. The view locations lists them."),
        (
            "ageing where location_name = 'Swedn'",
            "location_name 'Swedn'. Did you mean Sweden (SWE)?",
        ),
        ("ageing where sex = 'total'", "sex 'total'. Choose from female, male, both."),
        (
            "years_left_by_age('wpp', 'JPN', 'male', 2020)",
            "source 'wpp'. Did you mean wpp2024_sample?",
        ),
    ],
)
def test_a_value_that_is_not_there_is_named_beside_the_result(query, rest, hint):
    done = query(f"select count(*) as n from {rest}", "--format", "json")
    assert done.stderr == f"There is no {hint}\n"
    assert len(json.loads(done.stdout)) == 1


@pytest.mark.parametrize(
    "sql",
    [
        "from ageing where lower(location) = 'jpn' -- location = 'JAP'",
        "from (select 'Oslo' as location) where location = 'Oslo'",
        f"select {' + '.join(['1'] * 600)} as total from sources",
    ],
    ids=["an expression", "the user's own rows", "a deep expression"],
)
def test_a_sound_query_gets_no_hint(query, sql):
    assert query(sql).stderr == ""


def test_a_whole_query_imports_nothing_heavy(sample_home):
    code = """import sys; from yearsleft.cli import main
main(sys.argv[1:], standalone_mode=False); print(*sys.modules)"""
    command = [sys.executable, "-c", code, "query", JAPAN, "--home", sample_home]
    imported = set(subprocess.check_output(command, text=True).split())
    assert "duckdb" in imported
    assert not {"pandas", "openpyxl", "psycopg", "sqlalchemy", "pyarrow.parquet"} & imported

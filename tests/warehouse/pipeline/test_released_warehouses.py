"""A warehouse that a release stored is read as it is, and is whole after the next build."""

import lzma

import duckdb
import pytest

import yearsleft
from tests.support.in_process import run
from tests.support.installing import CHECKOUT
from tests.support.running import column, rows
from yearsleft.query import catalog

STORED = sorted((CHECKOUT / "tests" / "release").glob("*.duckdb.xz"))
RAW_TABLES = """select table_name, list(column_name order by column_index) from duckdb_columns()
    where schema_name = 'raw' and table_name != 'alembic_version' group by all"""
# The checks may word their findings otherwise, and find more.
FINDINGS = "data_issues"

released = pytest.mark.parametrize("stored", STORED, ids=lambda file: file.name.split(".")[0])


def unpack(stored, *files):
    database = lzma.decompress(stored.read_bytes())
    for file in files:
        file.write_bytes(database)


def nearly(value):
    return pytest.approx(value, rel=1e-6, abs=1e-9) if isinstance(value, float) else value


def contents(connection, columns_by_relation):
    return {
        name: rows(connection, f"select {', '.join(columns)} from {name} order by all")
        for name, columns in columns_by_relation.items()
    }


@released
def test_it_is_read_as_it_is(stored, tmp_path):
    unpack(stored, tmp_path / "yearsleft.duckdb")
    home = ("--home", tmp_path)
    assert "faster" in run("status", "--files", *home).stdout
    assert "JPN" in run("query", "from prospective_ageing(10)", *home).stdout
    run("export", "parquet", tmp_path / "export", *home)
    exported = duckdb.sql(f"select distinct source from '{tmp_path}/export/ageing.parquet'")
    assert sorted(exported.fetchall()) == [("faster",), ("hmd",), ("user",), ("wpp2019",)]


@released
def test_the_next_build_keeps_all_that_it_held(stored, home):
    unpack(stored, home.published, home.working)
    with yearsleft.connect(home.root) as old:
        raw = {f"raw.{table}": columns for table, columns in rows(old, RAW_TABLES)}
        views = {
            name: [each.name for each in view.columns]
            for name, view in catalog.views(old).items()
            if name != FINDINGS
        }
        loaded, shown = contents(old, raw), contents(old, views)
    assert all(shown.values())

    yearsleft.build(home=home.root)
    with yearsleft.connect(home.root) as new:
        assert column(new, "from raw.alembic_version") > ["0004"]
        assert contents(new, raw) == loaded
        for name, found in contents(new, views).items():
            assert found == [tuple(map(nearly, each)) for each in shown[name]], name

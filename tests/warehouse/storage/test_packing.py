"""A database with much unused space is written anew, with all that it holds."""

import duckdb
import pytest

from tests.support.running import rows, value
from yearsleft import duckdb_settings
from yearsleft.storage import database_files

CONTENTS = """
create table kept (id integer primary key, amount double not null);
insert into kept select i, sqrt(i) from range(100_000) as numbers(i);
create view total as select count(*) as n from kept;
create macro at_id(wanted) as table (select amount from kept where id = wanted);
comment on column total.n is 'How many';
comment on macro table at_id is 'One amount';
"""
DESCRIPTIONS = """select comment from duckdb_columns() where comment is not null
    union select comment from duckdb_functions() where not internal order by all"""


def with_a_hole(folder, numbers):
    """The dropped table lies before the kept one, so DuckDB cannot cut it off."""
    folder.mkdir()
    file = folder / "warehouse.duckdb"
    database_files.make_room_for_log(file)
    with duckdb.connect(file, config=duckdb_settings.for_writing()) as connection:
        connection.execute(f"create table gone as select hash(range) as n from range({numbers})")
        connection.execute(f"checkpoint; {CONTENTS} checkpoint; drop table gone; checkpoint")
    return file


@pytest.mark.parametrize("folder", ["it's a höme", "why? #1"])
def test_unused_space_is_given_up_and_nothing_else(tmp_path, folder):
    file = with_a_hole(tmp_path / folder, 5_000_000)
    before = file.stat().st_size
    database_files.pack(file)
    assert file.stat().st_size < before / 4
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [file]
    with duckdb.connect(file) as connection:
        assert value(connection, "from total") == 100_000
        assert value(connection, "from at_id(49)") == 7
        assert rows(connection, DESCRIPTIONS) == [("How many",), ("One amount",)]
        with pytest.raises(duckdb.ConstraintException):
            connection.execute("insert into kept values (1, 1)")


def test_a_little_unused_space_is_left_alone(tmp_path):
    file = with_a_hole(tmp_path / "home", 500_000)
    before = file.stat().st_ino
    database_files.pack(file)
    assert file.stat().st_ino == before


def test_too_little_memory_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def run_out(*_):
        raise duckdb.OutOfMemoryException

    file = with_a_hole(tmp_path / "home", 5_000_000)
    before = file.read_bytes()
    monkeypatch.setattr(database_files, "attach_for_writing", run_out)
    database_files.pack(file)
    assert file.read_bytes() == before
    assert list(file.parent.iterdir()) == [file]

"""What the next command does with a working database that is damaged, littered or held."""

import subprocess
import sys

import duckdb
import pytest

import yearsleft
from tests.support.made_up import write
from tests.support.running import PLACES, column
from yearsleft.cli import status_report
from yearsleft.pipeline import building
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.readers.contract import Options
from yearsleft.storage import working_database
from yearsleft.storage.database_files import log_of

FILES = "select file_name from raw.files order by 1"
SCENARIO = """
insert into raw.scenarios (name, base, start_year, until_year, assumption, defined_at)
values ('{}', 'hmd', 2000, 2010, 'constant', '2020-01-01')
"""
HEADERS, BLOCK = 3 * 4096, 262_144


def reopened(home):
    """What the next command has to say before it starts its own work."""
    progress = Progress(quiet=True)
    with working_database.locked(home, progress):
        return " ".join(progress.notes)


def ask(home, sql):
    with open_read_only(home.working) as connection:
        return column(connection, sql)


def corrupt(database, table):
    """Overwrite some bytes in each block that holds rows of a table."""
    with open_read_only(database) as connection:
        sql = f"select distinct block_id from pragma_storage_info('{table}') where block_id >= 0"
        blocks = column(connection, sql)
    assert blocks
    with database.open("r+b") as file:
        for block in blocks:
            file.seek(HEADERS + block * BLOCK + 100)
            file.write(b"damage")


@pytest.mark.parametrize("size", [0, 5000, 100_000])
def test_a_truncated_working_database_is_replaced_by_the_published_one(home, size):
    damaged = write(home.working, home.working.read_bytes()[:size]).read_bytes()
    assert "is damaged" in status_report.report(home)
    said = reopened(home)
    assert f"{home.working} is damaged" in said
    assert "not yet published, do that again" in said
    assert ask(home, FILES) == ["sweden.txt"]
    assert home.damaged.read_bytes() == damaged
    assert reopened(home) == ""


def test_a_damaged_log_costs_nothing_that_was_done_before_it(home, norway):
    building.load(home, [norway], Options())
    building.unload(home, ["sweden.txt"])
    with duckdb.connect(home.working) as connection:
        connection.execute(SCENARIO.format("kept"))
    with duckdb.connect(home.working) as connection:
        connection.execute("pragma disable_checkpoint_on_shutdown")
        for number in range(20):
            connection.execute(f"create table t{number} as select 'some text' as text")
    log = log_of(home.working)
    write(log, log.read_bytes().replace(b"some text", b"same text"))

    assert "not yet published: 1." in reopened(home)
    assert ask(home, FILES) == ["norway.txt"]
    assert ask(home, "select location from raw.schedules where is_current") == ["NOR"]
    assert ask(home, "select name from raw.scenarios") == ["kept"]


def test_damage_that_only_dbt_meets_is_recovered_and_lost_loads_are_named(home, norway):
    building.load(home, [norway], Options())
    corrupt(home.working, "raw.schedules")
    [note] = yearsleft.build(home=home.root, quiet=True).notes
    assert f"Load these again: {norway}." in note
    with yearsleft.connect(home.root) as connection:
        assert column(connection, PLACES) == ["SWE"]


def test_damage_to_both_files_names_the_cure_and_the_cure_works(home, norway):
    for file in (home.working, home.published):
        write(file, "not a database")
    with pytest.raises(yearsleft.StorageError, match=r"yearsleft\.duckdb is damaged.*move it away"):
        reopened(home)
    home.published.unlink()
    assert list(building.load(home, [norway], Options()).loaded.values()) == [str(norway)]


def test_what_a_killed_build_leaves_is_cleared(home):
    with duckdb.connect(home.working) as connection:
        connection.execute(
            "create table raw.a__dbt_tmp (i int); create view b__dbt_backup as select 1"
        )
    litter = [
        write(home.build / name, "half")
        for name in ("yearsleft.duckdb.partial", "warehouse.duckdb.tmp/duckdb_temp_storage-0.tmp")
    ]
    assert reopened(home) == ""
    assert not ask(home, "select 1 from information_schema.tables where table_name like '%dbt%'")
    assert not any(path.exists() for path in litter)


def test_a_database_that_is_open_elsewhere_is_not_taken_for_damaged(home, monkeypatch):
    monkeypatch.setattr(working_database, "SECONDS_TO_LET_GO", 0.2)
    code = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    command = [sys.executable, "-c", code, home.working]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(yearsleft.BusyError, match=rf"another program.*PID {other.pid}"):
            reopened(home)
        other.communicate(b"\n")
    assert not home.damaged.exists()


def test_a_failed_change_to_a_definition_is_taken_back(home):
    def redefine():
        with working_database.transaction(home.working) as connection:
            connection.exec_driver_sql("update raw.scenarios set until_year = 2100")
            connection.exec_driver_sql(SCENARIO.format("new"))
        raise yearsleft.BuildError("It fails.")

    with duckdb.connect(home.working) as connection:
        connection.execute(SCENARIO.format("old"))
    with pytest.raises(yearsleft.BuildError, match="Nothing was loaded or published"):
        building.change_and_publish(home, redefine, Progress())
    assert ask(home, "select name || until_year from raw.scenarios") == ["old2010"]

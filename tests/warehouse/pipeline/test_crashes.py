"""Real builds that are killed, or whose writes fail.

The builds of a test form a chain in one home. Each has to get further than the one before, with no
repair, and the last has to complete. With YEARSLEFT_BUILD_AFTER_EVERY_CRASH=1, a complete build
also runs after every single crash, in a copy of the home.
"""

import json
import os
import resource
import select
import shutil
import signal
import sys
from functools import partial

import pytest

from tests.support.made_up import hmd_life_tables, with_line, write
from tests.support.running import PLACES, column, value
from tests.support.running import yearsleft as run
from tests.support.watching import CREATED, OPENED, RENAMED_TO, WRITTEN, WatchedBuild
from yearsleft import connect
from yearsleft.cli import status_report
from yearsleft.home import Home
from yearsleft.query.connections import open_read_only
from yearsleft.storage import run_history

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="watches through inotify")

COUNTRIES = {"DNK": "Denmark", "FIN": "Finland", "NOR": "Norway"}
YEARS = dict.fromkeys(range(2000, 2004), 1)
TABLES = "select schema_name || '.' || table_name from duckdb_tables"
FULL = (8192, 8192)  # the soft and hard limit on the bytes of any file
LAST_INPUT = (OPENED, "Norway.txt")
DBT_STARTED = (CREATED, "dbt.log")

WHILE_CREATING = {
    "taking the lock": [(OPENED, "lock")],
    "recording the start": [(CREATED, "runs.json.partial")],
    "creating the working file": [(CREATED, "warehouse.duckdb.partial")],
    "committing the first migration": [(WRITTEN, "warehouse.duckdb.partial.wal")],
    "naming the working file": [(RENAMED_TO, "warehouse.duckdb")],
}
IN_A_FIRST_BUILD = {
    "reading": [LAST_INPUT],
    "committing the load": [LAST_INPUT, (WRITTEN, "warehouse.duckdb.wal")],
    "writing the project's fingerprint": [(CREATED, "project_fingerprint")],
    "writing dbt's parse cache": [(CREATED, "partial_parse.msgpack")],
}
IN_A_LATER_BUILD = {
    "opening the working file": [(OPENED, "warehouse.duckdb")],
    "remembering what to undo": [(WRITTEN, "warehouse.duckdb.wal")],
    "reading the first file": [(OPENED, "Denmark.txt")],
    "reading the second file": [(OPENED, "Finland.txt")],
    "committing the load": [LAST_INPUT, (WRITTEN, "warehouse.duckdb.wal")],
    "the load's checkpoint": [LAST_INPUT, (WRITTEN, "warehouse.duckdb")],
    "starting dbt": [DBT_STARTED],
    "dbt's first write": [DBT_STARTED, (WRITTEN, "warehouse.duckdb.wal")],
    "a fifth of dbt's nodes": [0.2],
    "half of dbt's nodes": [0.5],
    "writing dbt's results": [(WRITTEN, "run_results.json")],
    "starting the copy": [(CREATED, "yearsleft.duckdb.partial")],
    "after the rename": [(RENAMED_TO, "yearsleft.duckdb")],
}


@pytest.fixture
def inputs(tmp_path):
    for name in COUNTRIES.values():
        write(tmp_path / "inputs" / f"{name}.txt", hmd_life_tables(YEARS, place=name))
    return tmp_path / "inputs"


class Chain:
    def __init__(self, home, inputs):
        self.home, self.inputs, self.old = home, inputs, published_bytes(home)
        self.places = [*COUNTRIES, "SWE"] if self.old else list(COUNTRIES)

    def kill_at(self, points):
        for name, steps in points.items():
            print("killing at", name)
            with WatchedBuild(self.home, self.inputs) as build:
                build.until(*steps)
            assert build.process.returncode == -signal.SIGKILL
            self.check()

    def fill_the_disk(self, *steps, for_dbt=False):
        with WatchedBuild(self.home, self.inputs) as build:
            build.until(*steps)
            pid = build.dbt_pid() if for_dbt else build.process.pid
            resource.prlimit(pid, resource.RLIMIT_FSIZE, FULL)
            code, summary, said = build.finish()
        assert (code, json.loads(summary)["outcome"]) == (6, "storage_failed"), said
        assert "File too large" in said
        assert "Traceback" not in said
        assert published_bytes(self.home) == self.old
        self.check()
        return said

    def check(self):
        if published_bytes(self.home) != self.old:
            self.assert_new(self.home)
        if os.environ.get("YEARSLEFT_BUILD_AFTER_EVERY_CRASH"):
            copy = shutil.copytree(self.home.root, self.inputs.with_name("copy"))
            self.complete(Home.at(copy))
            shutil.rmtree(copy)

    def complete(self, home):
        done = run("build", self.inputs, "--home", home.root)
        assert "damaged" not in done.stderr
        self.assert_new(home)
        assert not [*home.root.rglob("*.partial"), *home.root.rglob("*.wal")]
        return done

    def assert_new(self, home):
        with connect(home.root) as connection:
            assert column(connection, PLACES) == self.places
            sql = "select count(e0) from ageing where location != 'SWE'"
            assert value(connection, sql) == len(COUNTRIES) * len(YEARS)
            tables = column(connection, TABLES)
            assert not [name for name in tables if "__dbt" in name or "before_change" in name]
            for table in tables:
                # Reading every value makes DuckDB verify each block's checksum.
                connection.sql(f"from {table}").to_arrow_table()


def published_bytes(home):
    return home.published.read_bytes() if home.published.exists() else None


def test_a_first_build_on_a_full_disk_and_then_killed(tmp_path, inputs):
    chain = Chain(Home.at(tmp_path / "home"), inputs)
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, FULL)
    done = run("build", inputs, "--home", chain.home.root, check=False, preexec_fn=limit)
    assert done.returncode == 6
    chain.check()
    for name, steps in WHILE_CREATING.items():
        if chain.home.working.exists():
            # On a busy machine the last kill landed after the creation, which happens only once.
            open_read_only(chain.home.working).close()
            chain.home.working.unlink()
        # A late kill may have left this too, and it would then not be created again.
        (chain.home.build / "runs.json.partial").unlink(missing_ok=True)
        chain.kill_at({name: steps})
    chain.kill_at(IN_A_FIRST_BUILD)
    assert not chain.home.published.exists()
    # Wherever that kill landed, let the next build find half a cache.
    cache = chain.home.dbt_target / "partial_parse.msgpack"
    write(cache, cache.read_bytes()[:1000])
    assert "did not finish" in chain.complete(chain.home).stderr


def test_a_later_build_that_is_killed(home, inputs):
    chain = Chain(home, inputs)
    chain.kill_at(IN_A_LATER_BUILD)
    chain.assert_new(home)
    assert "  killed  yearsleft build" in status_report.report(home)
    chain.complete(home)
    outcomes = [each.outcome for each in run_history.read(home)]
    assert outcomes[1:12] + outcomes[-1:] == ["killed"] * 11 + ["ok"]


def test_a_disk_that_fills_after_a_build_of_bad_data_was_killed(home, inputs, tmp_path):
    text = with_line(hmd_life_tables(YEARS, place="Italy"), 50, lambda line: f"{line[:-5]}99.00")
    fails_a_test = write(tmp_path / "bad" / "Italy.txt", text)
    chain = Chain(home, inputs)
    with WatchedBuild(home, fails_a_test.parent) as build:
        build.until(DBT_STARTED)
        dbt = os.pidfd_open(build.dbt_pid())
        build.process.kill()  # the parent alone
        select.select([dbt], [], [])
        os.close(dbt)
    assert b" START " not in build.log.read_bytes(), "dbt must end with its parent"
    assert status_report.report(home).endswith("Files loaded: 1.")
    chain.check()

    assert "taken out again" in chain.fill_the_disk((OPENED, "Denmark.txt"))
    chain.fill_the_disk(0.05, for_dbt=True)
    # dbt has started without the limit, so it is publishing that meets it.
    chain.fill_the_disk(DBT_STARTED)
    assert run_history.read(home)[-1].outcome == "storage_failed"
    chain.complete(home)

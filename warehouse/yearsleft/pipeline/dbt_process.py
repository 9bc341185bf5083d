"""Running dbt on a home. It gets a process of its own, since it never lets go of the database."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import duckdb

from yearsleft.errors import (
    BuildError,
    DataTestError,
    OutOfMemoryError,
    memory_advice,
    storage_failure,
)
from yearsleft.home import Home
from yearsleft.pipeline import parse_cache
from yearsleft.pipeline.changed_places import BATCH_DIVISOR
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.query.text_formats import as_table
from yearsleft.resources import DBT_PROJECT

# -P keeps the user's current folder off the import path.
DBT = [sys.executable, "-P", "-m", "yearsleft.pipeline.dbt_main"]
OWN_BUILD = "--for-yearsleft"  # for dbt_main, which does not pass it on
BUILD = [
    "build",
    OWN_BUILD,
    "--exclude-resource-type=unit_test",
    "--indirect-selection=empty",
    "--log-format=json",
    "--log-format-file=text",
    "--log-level-file=info",
    "--no-use-colors",
]
PARENT_HOLDS_LOCK = "YEARSLEFT_PARENT_HOLDS_LOCK"
FAILING_ROWS_SHOWN = 5
# macros/state/changes.sql says this.
PATHS_DRAWN = re.compile(r"Paths are drawn for ((\d+) of (\d+) places)")
# glibc would hand the UDFs' arrays back to the system after every step, and fault them in again.
KEEP_FREED_MEMORY = {
    "MALLOC_MMAP_THRESHOLD_": str(32 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(128 << 20),
}
_waiting: ContextVar[dict[Home, "subprocess.Popen[str]"]] = ContextVar("waiting")


@contextmanager
def starting_early(home: Home) -> Iterator[None]:
    """Have a process import dbt meanwhile, for the first build within the block."""
    if home in _waiting.get({}):
        yield
        return
    with _process(home, subprocess.PIPE) as process:
        before = _waiting.set({home: process})
        try:
            yield
        finally:
            _waiting.reset(before)


def run(home: Home, arguments: Sequence[str]) -> int:
    """Run any dbt command, with its own output, and return its exit code."""
    with _started(home, arguments) as process:
        return process.wait()


def build(home: Home, progress: Progress, options: Sequence[str], batch_divisor: int = 1) -> None:
    """Run `dbt build`, with a bar in place of its output, and explain a failure."""
    complaints, failed_tests = [], []
    with (
        progress.stacked_bars() as bar_of,
        _started(home, [*BUILD, *options], subprocess.PIPE, batch_divisor) as process,
    ):
        assert process.stdout is not None
        update = bar_of("Deriving")
        for line in process.stdout:
            kind, message, data = _event(line)
            node = data.get("node_info", {})
            if kind == "LogStartLine":
                update(data["index"] - 1, data["total"], node["node_name"])
            elif kind == "JinjaLogInfo" and (drawn := PATHS_DRAWN.search(message)):
                bar_of("Drawing paths")(int(drawn[2]), int(drawn[3]), drawn[1])
            elif kind == "LogTestResult" and data["status"] == "fail":
                failed_tests.append(node["unique_id"])
            elif kind in ("RunResultError", "MainEncounteredError", None):
                complaints.append(message)
        code = process.wait()
    if code == 0:
        return parse_cache.share(home)
    if failure := storage_failure(home.working, "\n".join(complaints)):
        raise failure
    if advice := memory_advice("\n".join(complaints)):
        raise OutOfMemoryError(f"{advice}\ndbt's log is {home.dbt_logs / 'dbt.log'}")
    if code < 0:
        raise BuildError(
            f"dbt was killed by signal {-code}. If memory ran out, lower YEARSLEFT_MEMORY_LIMIT."
        )
    reports, refused = _failing_rows(home, failed_tests)
    causes = reports or complaints or [f"dbt ended with code {code}."]
    error = (DataTestError if failed_tests else BuildError)(
        "\n".join([*causes, f"dbt's log is {home.dbt_logs / 'dbt.log'}"])
    )
    error.refused_files = refused
    raise error


@contextmanager
def _started(
    home: Home, arguments: Sequence[str], output: int | None = None, batch_divisor: int = 1
) -> Iterator["subprocess.Popen[str]"]:
    parse_cache.fetch(home)
    early = _waiting.get({}).pop(home, None) if output and batch_divisor == 1 else None
    with _ended(early) if early else _process(home, output, batch_divisor) as process:
        assert process.stdin is not None
        # If it has ended already, its output and its exit code say why.
        with suppress(OSError):
            os.write(process.stdin.fileno(), f"{json.dumps(arguments)}\n".encode())
        yield process


@contextmanager
def _process(
    home: Home, output: int | None, batch_divisor: int = 1
) -> Iterator["subprocess.Popen[str]"]:
    # Settings meant for the user's own dbt projects would redirect this one.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment |= {
        "YEARSLEFT_HOME": str(home.root),
        PARENT_HOLDS_LOCK: "1",
        BATCH_DIVISOR: str(batch_divisor),
        "DBT_PROJECT_DIR": str(DBT_PROJECT),
        "DBT_PROFILES_DIR": str(DBT_PROJECT),
        "DBT_TARGET_PATH": str(home.dbt_target),
        "DBT_LOG_PATH": str(home.dbt_logs),
        "DBT_PARTIAL_PARSE": "true",
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
    }
    process = subprocess.Popen(
        DBT,
        env=KEEP_FREED_MEMORY | environment,
        stdin=subprocess.PIPE,  # dbt_main exits when it closes
        stdout=output,
        stderr=output and subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    with _ended(process):
        yield process


@contextmanager
def _ended(process: "subprocess.Popen[str]") -> Iterator["subprocess.Popen[str]"]:
    with process:
        try:
            yield process
        finally:
            # After an interruption, dbt must not go on writing once the lock is released.
            process.kill()
            process.wait()


def _event(line: str) -> tuple[str | None, str, dict[str, Any]]:
    """The kind, message and data of a line of dbt's log. Other output has no kind."""
    try:
        event = json.loads(line)
        return event["info"]["name"], event["info"]["msg"].strip(), event["data"]
    except (ValueError, TypeError, KeyError):
        return None, line.rstrip(), {}


def _failing_rows(home: Home, test_ids: list[str]) -> tuple[list[str], list[int]]:
    """dbt only counts the rows that fail a test. The user needs to see some.

    Also gives the ids of the files that tests refuse, which are those with a column `refusal`.
    """
    if not test_ids:
        return [], []
    results = json.loads((home.dbt_target / "run_results.json").read_bytes())["results"]
    reports = []
    refused: list[int] = []
    with open_read_only(home.working) as connection:
        for result in results:
            if result["unique_id"] in test_ids:
                name, rows = result["unique_id"].split(".")[2], result["failures"]
                reports.append(f"The data test {name} failed on {rows:,} row{'s' * (rows > 1)}:")
                try:
                    failing = connection.execute(result["compiled_code"])
                    if [column[0] for column in failing.description] == ["file_id", "refusal"]:
                        refusals = dict(failing.fetchall())
                        refused += refusals
                        reports += list(refusals.values())[:FAILING_ROWS_SHOWN]
                    else:
                        reports.append(as_table(failing, FAILING_ROWS_SHOWN))
                except duckdb.Error as error:
                    reports.append(f"They cannot be shown: {error}")
    return reports, refused

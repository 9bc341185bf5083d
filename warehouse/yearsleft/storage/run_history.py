"""The latest commands that wrote to a home, and how each ended."""

import json
import os
import shlex
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path

from yearsleft import atomic_files
from yearsleft.errors import explained
from yearsleft.home import Home

RUNS_KEPT = 100
COMMAND_CHARACTERS, ERROR_CHARACTERS = 200, 500
OK, RUNNING, KILLED = "ok", "running", "killed"


@dataclass(frozen=True)
class Run:
    started: str
    command: str
    pid: int
    host: str
    outcome: str = RUNNING
    seconds: float | None = None
    error: str | None = None

    @property
    def when(self) -> str:
        return self.started[:19].replace("T", " ")


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def read(home: Home) -> list[Run]:
    """Oldest first. A history that is missing or damaged is empty: it never stops a build."""
    try:
        return [Run(**run) for run in json.loads(home.history.read_bytes())]
    except (OSError, ValueError, TypeError):
        return []


def ended(home: Home) -> list[Run]:
    """The history as the holder of the lock reads it: what never recorded its end was killed."""
    return [replace(run, outcome=KILLED) if run.outcome == RUNNING else run for run in read(home)]


@contextmanager
def recorded(home: Home) -> Iterator[None]:
    """Record this process's start, and then its end. The caller holds the lock."""
    earlier, start = ended(home), time.monotonic()
    run = Run(now(), _command()[:COMMAND_CHARACTERS], os.getpid(), socket.gethostname())
    _write(home, [*earlier, run])
    try:
        yield
        run = replace(run, outcome=OK)
    except BaseException as error:
        failure = explained(error)
        run = replace(run, outcome=failure.outcome, error=str(failure)[:ERROR_CHARACTERS])
        raise
    finally:
        _write(home, [*earlier, replace(run, seconds=round(time.monotonic() - start, 1))])


def _write(home: Home, runs: list[Run]) -> None:
    # On a full disk, the failure to report is that of the work itself.
    with suppress(OSError), atomic_files.replacing(home.history) as partial:
        partial.write_text(json.dumps([asdict(run) for run in runs[-RUNS_KEPT:]], indent=1))


def is_dbt_itself() -> bool:
    """Whether this process is the command `dbt`, and not a program that calls it."""
    return Path(sys.argv[0]).stem == "dbt"


def _command() -> str:
    program = Path(sys.argv[0])
    if program.stem == "yearsleft" or program.match("yearsleft/__main__.py"):
        return shlex.join(["yearsleft", *sys.argv[1:]])
    if is_dbt_itself():
        return shlex.join(["dbt", *sys.argv[1:]])
    # Another program's arguments may hold its secrets.
    return f"python {program.name}".rstrip()

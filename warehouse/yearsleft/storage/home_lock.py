"""One writer at a time in a home. The system frees the lock when its holder dies."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from filelock import FileLock, Timeout

from yearsleft.errors import BusyError, StorageError
from yearsleft.home import Home
from yearsleft.progress import Progress
from yearsleft.storage import run_history

if sys.platform != "win32":
    import fcntl

# `status` takes the lock for a moment, and a new holder needs one to record itself.
SILENT_SECONDS = 1.0


@contextmanager
def held(home: Home, progress: Progress, wait: float | None = None) -> Iterator[None]:
    """Take the lock, after waiting for its holder: without limit, or for `wait` seconds."""
    lock = FileLock(home.lock, thread_local=False)  # dbt frees it in another thread
    silent = SILENT_SECONDS if wait is None else min(wait, SILENT_SECONDS)
    try:
        home.build.mkdir(parents=True, exist_ok=True)
        is_ours = _acquired(lock, silent)
    except OSError as error:
        raise StorageError(f"{home.root} cannot be used as a home: {error.strerror}.") from error
    if not is_ours and wait != silent:
        progress.say(
            f"Waiting for another yearsleft command to finish in {home.root}{holder(home)} ..."
        )
        is_ours = _acquired(lock, -1 if wait is None else wait - silent)
    if not is_ours:
        raise BusyError(
            f"Another yearsleft command is at work in {home.root}{holder(home)}. "
            "Try again when it has finished."
        )
    try:
        yield
    finally:
        lock.release()


@contextmanager
def looked_at(home: Home) -> Iterator[bool]:
    """Whether no writer is at work. If so none starts until the end. It needs no right to write."""
    with ExitStack() as stack:
        try:
            if sys.platform == "win32":
                stack.enter_context(FileLock(home.lock, blocking=False))
            else:
                fcntl.flock(
                    stack.enter_context(home.lock.open("rb")), fcntl.LOCK_SH | fcntl.LOCK_NB
                )
            is_free = True
        except OSError as error:
            # Where there is no lock to open, there is nothing else to go by.
            is_free = not isinstance(error, BlockingIOError | Timeout)
        yield is_free


def holder(home: Home) -> str:
    """Who holds the lock, in brackets; nothing if the holder could not record itself."""
    for run in run_history.read(home):
        if run.outcome == run_history.RUNNING:
            return f" (`{run.command}`, process {run.pid} on {run.host}, since {run.when})"
    return ""


def _acquired(lock: FileLock, seconds: float) -> bool:
    try:
        lock.acquire(timeout=seconds)
    except Timeout:
        return False
    return True

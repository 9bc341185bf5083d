"""Failures that the user can act on. Their messages are shown as they are, with no traceback.

Schedulers rely on each kind's outcome and exit code, which docs/guides/scheduling.md lists.
"""

import errno
import os
import re
from collections.abc import Collection
from pathlib import Path

import duckdb

CANNOT_WRITE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO)
DAMAGE = re.compile(
    "Corrupt database file|Corrupt WAL|not a valid DuckDB database file|Could not read enough bytes"
    "|Failure while replaying WAL(?!.*Out of Memory)|Failed to deserialize"
)
# What DuckDB says of a file that another process has open: on Linux and macOS, and on Windows.
HELD = re.compile(
    r"Could not set lock.*|File is already open in\s+.*|used by another process(?!\W+File)"
)
MACHINE_IS_FULL = (
    "The machine ran out of memory. Lower YEARSLEFT_MEMORY_LIMIT, to leave more to the rest, or "
    "load one large file at a time."
)


class YearsleftError(Exception):
    """A failure whose message names its cause and, where there is one, the cure."""

    outcome, exit_code = "failed", 1


class InputError(YearsleftError):
    """A file that cannot be loaded."""

    outcome, exit_code = "input_refused", 3

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file, self.cause, self.line = file, cause, line

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.cause}"


class ArgumentError(YearsleftError, ValueError):
    """Ages, rates or a sex that make no life table."""


class BuildError(YearsleftError):
    """dbt failed, or one of its data tests did, so nothing was published."""

    outcome, exit_code = "dbt_failed", 5
    refused_files: Collection[int] = ()  # by id, where the tests tell which are at fault


class DataTestError(BuildError):
    """The data failed a test, so nothing was published."""

    outcome, exit_code = "tests_failed", 4


class OutOfMemoryError(BuildError):
    """dbt ran out of memory, which no file is to blame for."""


class StorageError(YearsleftError):
    """The home cannot be written or read, as when its disk is full."""

    outcome, exit_code = "storage_failed", 6


class DamageError(StorageError):
    """A database file is cut short or corrupt."""


class BusyError(YearsleftError):
    """Another process is at work in the home."""

    outcome, exit_code = "busy", 7


class InterruptError(YearsleftError):
    """The user pressed Ctrl-C, or a scheduler sent SIGTERM."""

    outcome, exit_code = "interrupted", 130


def explained(error: BaseException) -> YearsleftError:
    """Any exception as the failure that is reported for it."""
    if is_interruption(error):
        return InterruptError("Interrupted.")
    if isinstance(error, YearsleftError):
        return error
    if isinstance(error, OSError) and error.strerror:
        kind = StorageError if error.errno in CANNOT_WRITE else YearsleftError
        return kind(f"{error.filename}: {error.strerror}." if error.filename else error.strerror)
    if isinstance(error, duckdb.Error):
        return YearsleftError(with_memory_advice(str(error)))
    if isinstance(error, MemoryError):
        return YearsleftError(MACHINE_IS_FULL)
    return YearsleftError(f"{type(error).__name__}: {error}")


def is_interruption(error: BaseException | None) -> bool:
    """DuckDB and others raise an error of their own for a signal that arrives during their work."""
    if error is None:
        return False
    is_own = isinstance(error, KeyboardInterrupt) or error.args == ("Query interrupted",)
    return is_own or is_interruption(error.__cause__ or error.__context__)


def memory_advice(text: str) -> str | None:
    """The cure, if a message says that memory ran out: DuckDB's share of it, or the machine's."""
    if re.search("bad.alloc|Allocation failure|MemoryError", text):
        return MACHINE_IS_FULL
    if "Out of Memory" in text:
        return (
            "DuckDB needs more memory than it may use. For builds and exports, set "
            "YEARSLEFT_MEMORY_LIMIT to a larger size, such as 4GB."
        )
    return None


def with_memory_advice(text: str) -> str:
    """In place of DuckDB's own advice, which names settings that the user cannot reach."""
    advice = memory_advice(text)
    return f"{text.splitlines()[0]}\n{advice}" if advice else text


def storage_failure(database: Path, text: str) -> YearsleftError | None:
    """The failure that a message stands for, if the file is at fault. DuckDB gives only text."""
    for reason in map(os.strerror, CANNOT_WRITE):
        if reason in text:
            return StorageError(
                f"{database.parent} cannot be written: {reason}. Check the disk and its free "
                "space, and run the command again."
            )
    if damage := DAMAGE.search(text):
        return DamageError(f"{database} is damaged ({damage[0]}).")
    if held := HELD.search(text):
        return BusyError(f"{database} is open in another program. Close it there. {held[0]}")
    return None


def database_failure(database: Path, error: BaseException | None) -> YearsleftError:
    fallback = YearsleftError(with_memory_advice(f"{database} could not be updated: {error}"))
    return storage_failure(database, str(error)) or fallback

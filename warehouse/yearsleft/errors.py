"""Failures that the user can act on. Their messages are shown as they are, with no traceback.

Schedulers rely on each kind's outcome and exit code, which docs/scheduling.md lists.
"""

import errno
import os

import duckdb

CANNOT_WRITE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO)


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


class BuildError(YearsleftError):
    """dbt failed, or one of its data tests did, so nothing was published."""

    outcome, exit_code = "dbt_failed", 5


class DataTestError(BuildError):
    """The data failed a test, so nothing was published."""

    outcome, exit_code = "tests_failed", 4


class StorageError(YearsleftError):
    """The home cannot be written or read, as when its disk is full."""

    outcome, exit_code = "storage_failed", 6


class BusyError(YearsleftError):
    """Another process is at work in the home."""

    outcome, exit_code = "busy", 7


class InterruptError(YearsleftError):
    """The user pressed Ctrl-C."""

    outcome, exit_code = "interrupted", 130


def explained(error: BaseException) -> YearsleftError:
    """Any exception as the failure that is reported for it."""
    if isinstance(error, YearsleftError):
        return error
    if isinstance(error, KeyboardInterrupt):
        return InterruptError("Interrupted.")
    if isinstance(error, OSError) and error.strerror:
        kind = StorageError if error.errno in CANNOT_WRITE else YearsleftError
        return kind(f"{error.filename}: {error.strerror}." if error.filename else error.strerror)
    if isinstance(error, duckdb.Error):
        return YearsleftError(str(error))
    return YearsleftError(f"{type(error).__name__}: {error}")


def write_failure(text: str) -> str | None:
    """The system's reason for a failed write. DuckDB and dbt pass it on as text only."""
    return next((why for why in map(os.strerror, CANNOT_WRITE) if why in text), None)

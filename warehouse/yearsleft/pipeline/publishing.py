"""Replacing the published file, so that a reader finds the old one or the new one, whole."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

import duckdb

from yearsleft.errors import StorageError, database_failure
from yearsleft.home import Home


def publish(home: Home) -> None:
    """Publish an exact copy of the working database. The caller holds the lock."""
    checkpoint(home.working)
    copy_atomically(home.working, home.published, by_way_of=home.build)


def checkpoint(database: Path) -> None:
    """Move the log into the file. Closing does that too, but is silent if it fails."""
    try:
        with duckdb.connect(database) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        raise database_failure(database, error) from error


def copy_atomically(database: Path, target: Path, by_way_of: Path | None = None) -> None:
    """Copy a closed database, and give the copy its name only once it is complete on disk."""
    partial = (by_way_of or target.parent) / f"{target.name}.partial"
    try:
        shutil.copyfile(database, partial)
        if target.exists():
            # Whoever was allowed to read the old file may read the new one.
            partial.chmod(target.stat().st_mode | 0o600)
        put_in_place(partial, target)
    except OSError as error:
        raise StorageError(f"{target} could not be replaced: {error.strerror}.") from error
    finally:
        partial.unlink(missing_ok=True)


def put_in_place(database: Path, target: Path) -> None:
    """Rename a closed database, in an order that survives a power cut."""
    with database.open("r+b") as file:
        os.fsync(file.fileno())
    # DuckDB would replay a log left beside the old file into the new one.
    log_of(target).unlink(missing_ok=True)
    database.replace(target)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def log_of(database: Path) -> Path:
    return Path(f"{database}.wal")

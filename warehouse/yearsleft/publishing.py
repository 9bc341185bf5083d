"""Replacing the published file, so that a reader finds the old one or the new one, whole."""

import os
import shutil
from pathlib import Path

import duckdb

from yearsleft.errors import StorageError
from yearsleft.home import Home


def publish(home: Home) -> None:
    """Publish an exact copy of the working database. The caller holds the lock."""
    with duckdb.connect(home.working) as connection:
        connection.execute("checkpoint")
    copy_atomically(home.working, home.published, by_way_of=home.build)


def copy_atomically(database: Path, target: Path, by_way_of: Path | None = None) -> None:
    """Copy a closed database, and give the copy its name only once it is complete on disk."""
    partial = (by_way_of or target.parent) / f"{target.name}.partial"
    try:
        shutil.copyfile(database, partial)
        if target.exists():
            # Whoever was allowed to read the old file may read the new one.
            partial.chmod(target.stat().st_mode | 0o600)
        with partial.open("r+b") as copy:
            os.fsync(copy.fileno())
        # DuckDB would replay a log left beside the old file into the new one.
        Path(f"{target}.wal").unlink(missing_ok=True)
        partial.replace(target)
    except OSError as error:
        raise StorageError(f"{target} could not be replaced: {error.strerror}.") from error
    finally:
        partial.unlink(missing_ok=True)

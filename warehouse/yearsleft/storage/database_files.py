"""A DuckDB file and its log, as files."""

from contextlib import suppress
from itertools import takewhile
from pathlib import Path

import duckdb

from yearsleft import duckdb_settings
from yearsleft.errors import StorageError, database_failure


def checkpoint(database: Path) -> None:
    """Move the log into the file. Closing does that too, but is silent if it fails."""
    try:
        with duckdb.connect(database, config=duckdb_settings.for_writing()) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        raise database_failure(database, error) from error


def log_of(database: Path) -> Path:
    """DuckDB takes a ? for the start of a URL's parameters, even in the name of a folder."""
    before, mark, after = str(database).partition("?")
    return Path(f"{before}.wal{mark}{after}")


def make_room_for_log(database: Path) -> None:
    log = log_of(database)
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StorageError(
            f"{log.parent} cannot be made: {error.strerror}. DuckDB keeps its log there, because "
            "the home has a ? in its path. Choose a home without one."
        ) from error


def clear_room_for_log(database: Path) -> None:
    """Remove the folders that only the log needed, if they are empty."""
    with suppress(OSError):
        for folder in takewhile(lambda own: own not in database.parents, log_of(database).parents):
            folder.rmdir()


def drop_log(database: Path) -> None:
    """Before another file takes this name: DuckDB would replay the old log into it."""
    log_of(database).unlink(missing_ok=True)

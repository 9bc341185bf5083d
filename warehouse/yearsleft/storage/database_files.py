"""A DuckDB file and its log, as files."""

from pathlib import Path

import duckdb

from yearsleft import duckdb_settings
from yearsleft.errors import database_failure


def checkpoint(database: Path) -> None:
    """Move the log into the file. Closing does that too, but is silent if it fails."""
    try:
        with duckdb.connect(database, config=duckdb_settings.for_writing()) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        raise database_failure(database, error) from error


def log_of(database: Path) -> Path:
    return Path(f"{database}.wal")


def drop_log(database: Path) -> None:
    """Before another file takes this name: DuckDB would replay the old log into it."""
    log_of(database).unlink(missing_ok=True)

"""A DuckDB file and its log, as files."""

from contextlib import suppress
from itertools import takewhile
from pathlib import Path

import duckdb

from yearsleft import atomic_files, duckdb_settings
from yearsleft.errors import StorageError, database_failure

# DuckDB writes, and shares out among its threads, a group of rows at a time. Its own 122,880 would
# be half a gigabyte where each row is a whole life table.
ROWS_PER_GROUP = 8192
# Writing a file anew takes longer than copying it, so less unused space than this is left alone.
UNUSED_SHARE, UNUSED_BYTES = 0.25, 32_000_000


def checkpoint(database: Path) -> None:
    """Move the log into the file. Closing does that too, but is silent if it fails."""
    try:
        with duckdb.connect(database, config=duckdb_settings.for_writing()) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        raise database_failure(database, error) from error


def attach_for_writing(connection: duckdb.DuckDBPyConnection, database: Path, name: str) -> None:
    path = str(database).replace("'", "''")
    connection.execute(f"attach '{path}' as {name} (row_group_size {ROWS_PER_GROUP})")


def pack(database: Path) -> None:
    """Write the file anew if much of it is unused, since DuckDB gives up only space at its end.

    The caller has made a checkpoint.
    """
    try:
        with duckdb.connect(database, config=duckdb_settings.for_writing()) as connection:
            [(total, unused)] = connection.execute(
                "select total_blocks * block_size, free_blocks * block_size "
                "from pragma_database_size()"
            ).fetchall()
            if unused < max(UNUSED_SHARE * total, UNUSED_BYTES):
                return
            with atomic_files.replacing(database) as packed:
                _copy_and_close(connection, database.stem, packed)
    except duckdb.OutOfMemoryException:
        pass  # the file is whole as it is
    except (duckdb.Error, OSError) as error:
        raise database_failure(database, error) from error


def _copy_and_close(connection: duckdb.DuckDBPyConnection, catalog: str, copy: Path) -> None:
    try:
        attach_for_writing(connection, copy, "packed")
        connection.execute(f"copy from database {catalog} to packed; checkpoint packed")
    finally:
        connection.close()
        drop_log(copy)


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

"""Opening a warehouse file for reading."""

from dataclasses import asdict
from pathlib import Path

import duckdb

import yearsleft_udfs
from yearsleft import duckdb_settings
from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.query import definitions

NO_WAREHOUSE = ":memory:"


def connect(home: PathLike | None = None) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the published warehouse, with the UDFs registered.

    It keeps seeing the build that it opened. Connect again to see a later one.

    `connect(":memory:")` needs no warehouse. It gives an empty, writable database with the UDFs,
    for your own DataFrames and files.
    """
    if home == NO_WAREHOUSE:
        connection = duckdb.connect(config=duckdb_settings.for_reading())
        yearsleft_udfs.register(connection)
        return connection
    published = Home.at(home).published
    if not published.is_file():
        raise YearsleftError(
            f"Nothing is published at {published}. Run `yearsleft build PATH ...` or "
            "`yearsleft demo`, or choose another home with --home."
        )
    connection = _attached(published)
    yearsleft_udfs.register(connection, **asdict(definitions.published(connection)))
    return connection


def open_read_only(file: Path) -> duckdb.DuckDBPyConnection:
    """Any of a home's databases, which may be half built."""
    connection = _attached(file)
    yearsleft_udfs.register(connection)
    return connection


def _attached(file: Path) -> duckdb.DuckDBPyConnection:
    """Open a file afresh: duckdb.connect(file) would share an older build that is still open."""
    connection = duckdb.connect(config=duckdb_settings.for_reading())
    path = str(file).replace("'", "''")
    try:
        # The file takes the default catalog's name, so that cursors start in it too.
        connection.execute(
            "attach ':memory:' as scratch; use scratch; detach memory; "
            f"attach '{path}' as memory (read_only); use memory; detach scratch"
        )
    except duckdb.Error as error:
        connection.close()
        raise YearsleftError(f"{file} cannot be opened: {error}") from error
    return connection

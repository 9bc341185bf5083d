"""Opening a warehouse file for reading."""

from pathlib import Path

import duckdb

import yearsleft_udfs
from yearsleft import duckdb_settings
from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike


def connect(home: PathLike | None = None) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the published warehouse, with the UDFs registered.

    It keeps seeing the build that it opened. Connect again to see a later one.
    """
    published = Home.at(home).published
    if not published.is_file():
        raise YearsleftError(
            f"Nothing is published at {published}. Run `yearsleft build PATH ...` or "
            "`yearsleft demo`, or choose another home with --home."
        )
    return open_read_only(published)


def open_read_only(file: Path) -> duckdb.DuckDBPyConnection:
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
    yearsleft_udfs.register(connection)
    return connection

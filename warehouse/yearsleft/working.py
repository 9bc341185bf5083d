"""The working database: its lock, its migrations and its transactions."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from yearsleft import history, locking
from yearsleft.errors import StorageError, YearsleftError, write_failure
from yearsleft.home import Home
from yearsleft.progress import Progress
from yearsleft.publishing import copy_atomically
from yearsleft.resources import MIGRATIONS


@contextmanager
def locked(home: Home, progress: Progress, wait: float | None = None) -> Iterator[None]:
    """Be the only writer in a home, with its tables up to date, and record the run."""
    with locking.held(home, progress, wait), history.recorded(home):
        if home.published.exists() and not home.working.exists():
            # Starting empty would publish a warehouse without the data that it has now.
            copy_atomically(home.published, home.working)
        with transaction(home.working) as connection:
            migrate(connection)
        yield


@contextmanager
def transaction(database: Path) -> Iterator[sa.Connection]:
    """Commit at the end, or roll back on an error; either way let go of the file."""
    engine = sa.create_engine(
        sa.URL.create("duckdb", database=str(database)),
        poolclass=sa.NullPool,
        connect_args={"config": settings()},
    )
    try:
        with engine.begin() as connection:
            yield connection
    except sa.exc.DBAPIError as error:
        kind = StorageError if write_failure(str(error.orig)) else YearsleftError
        raise kind(f"{database} could not be updated: {error.orig}") from error
    finally:
        engine.dispose()


def settings() -> dict[str, str | bool]:
    """DuckDB's settings for writing. dbt_project/profiles.yml has the same."""
    limit = os.environ.get("YEARSLEFT_MEMORY_LIMIT", "2GB")
    if not re.fullmatch(r"\s*\d+(\.\d+)?\s*[KMGT]i?B?\s*", limit, re.IGNORECASE):
        raise YearsleftError(f"YEARSLEFT_MEMORY_LIMIT is {limit!r}, not a size such as 4GB.")
    return {
        # BI tools bundle DuckDB 1.x, which cannot read the default format of DuckDB 2.
        "storage_compatibility_version": "v1.0.0",
        "autoinstall_known_extensions": False,
        "memory_limit": limit,
    }


def alembic_config(connection: sa.Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def migrate(connection: sa.Connection) -> None:
    # Alembic keeps its version in this schema, so no migration can create it.
    connection.execute(sa.schema.CreateSchema("raw", if_not_exists=True))
    try:
        command.upgrade(alembic_config(connection), "head")
    except CommandError as error:
        raise YearsleftError(
            f"This warehouse was written by a newer yearsleft ({error}). Upgrade the package."
        ) from error

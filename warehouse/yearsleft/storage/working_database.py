"""The working database: getting it ready for a writer, whatever the last one left behind."""

import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import duckdb
import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from yearsleft import atomic_files, duckdb_settings
from yearsleft.errors import BusyError, DamageError, StorageError, YearsleftError, database_failure
from yearsleft.home import Home
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.resources import MIGRATIONS
from yearsleft.storage import home_lock, run_history, salvage, undo
from yearsleft.storage.database_files import (
    checkpoint,
    clear_room_for_log,
    drop_log,
    log_of,
    make_room_for_log,
)

Result = TypeVar("Result")

# The dbt of a killed build outlives its lock by a moment.
SECONDS_TO_LET_GO = 5.0
DROP_DBT_LEFTOVERS = """
select format(
    'drop {} "{}"."{}"', if(table_type = 'VIEW', 'view', 'table'), table_schema, table_name
) as statement
from information_schema.tables
where regexp_matches(table_name, '__dbt_(tmp|backup)$')
"""


@contextmanager
def locked(home: Home, progress: Progress, wait: float | None = None) -> Iterator[None]:
    """Be the only writer in a home, with its tables sound and up to date, and record the run."""
    with home_lock.held(home, progress, wait), run_history.recorded(home):
        try:
            prepare(home, progress)
            yield
        finally:
            clear_room_for_log(home.working)


def prepare(home: Home, progress: Progress) -> None:
    """Clear up after the last writer, and migrate. The caller holds the lock."""
    make_room_for_log(home.working)
    surviving_damage(home, progress, lambda: _prepare(home, progress))


def require(home: Home) -> None:
    if not home.working.exists() and not home.published.exists():
        raise nothing_loaded(home)


def nothing_loaded(home: Home) -> YearsleftError:
    return YearsleftError(
        f"Nothing is loaded in {home.root}. Run `yearsleft build PATH ...` or `yearsleft demo`."
    )


def surviving_damage(home: Home, progress: Progress, work: Callable[[], Result]) -> Result:
    """Do the work, and once more in a new working database if this one turns out damaged."""
    try:
        return work()
    except DamageError as error:
        damage = str(error)
    try:
        with progress.bar("Recovering"):
            salvaged = _create(home)
        start = "the published file" if home.published.exists() else "nothing"
        progress.note(
            f"{damage} A new one was started from {start}. {salvaged} "
            f"The damaged file is now {home.damaged}, and can be deleted."
        )
        return work()
    except DamageError as error:
        raise StorageError(
            f"{home.published} is damaged, and there is no sound working database. Restore it "
            "from a backup, or move it away and build from your files again."
        ) from error


@contextmanager
def transaction(database: Path) -> Iterator[sa.Connection]:
    """Commit at the end, or roll back on an error; either way let go of the file."""
    engine = sa.create_engine(
        sa.URL.create("duckdb", database=str(database)),
        poolclass=sa.NullPool,
        connect_args={"config": duckdb_settings.for_writing()},
    )
    try:
        with engine.begin() as connection:
            yield connection
    except sa.exc.DBAPIError as error:
        raise database_failure(database, error.orig) from error
    except duckdb.Error as error:
        raise database_failure(database, error) from error
    finally:
        engine.dispose()


def native(connection: sa.Connection) -> duckdb.DuckDBPyConnection:
    """DuckDB's own connection, in the same transaction."""
    database: duckdb.DuckDBPyConnection | None = connection.connection.driver_connection
    assert database is not None
    return database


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


def _prepare(home: Home, progress: Progress) -> None:
    for folder in {home.build, log_of(home.working).parent}:
        for partial in folder.glob("*.partial*"):
            partial.unlink()
    if not home.working.exists():
        _create(home)
    _migrate_when_free(home.working)
    with transaction(home.working) as connection:
        shutil.rmtree(f"{home.working}.tmp", ignore_errors=True)  # what DuckDB spilled
        for leftover in connection.exec_driver_sql(DROP_DBT_LEFTOVERS).all():
            connection.exec_driver_sql(leftover.statement)
        is_undone = undo.restore(connection)
    if is_undone:
        progress.note("The last build did not finish, so what it had added was taken out again.")


def _migrate_when_free(database: Path) -> None:
    deadline = time.monotonic() + SECONDS_TO_LET_GO
    while True:
        try:
            with transaction(database) as connection:
                return migrate(connection)
        except BusyError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


def _create(home: Home) -> str:
    """Make a working database, which gets its name only once it is whole.

    One that is there already is damaged. Returns what was salvaged from it.
    """
    new, salvaged = Path(f"{home.working}.partial"), ""
    try:
        if home.published.exists():
            # Starting empty would publish a warehouse without the data that it has now.
            shutil.copyfile(home.published, new)
        with transaction(new) as connection:
            migrate(connection)
        if home.working.exists():
            drop_log(home.damaged)
            try:
                open_read_only(home.working).close()
            except YearsleftError:
                _set_log_aside(home)  # the damage may be in the log alone
            with transaction(new) as connection:
                salvaged = salvage.carry_over(home.working, connection)
        checkpoint(new)
        if home.working.exists():
            home.working.replace(home.damaged)
            _set_log_aside(home)
        drop_log(home.working)
        atomic_files.put_in_place(new, home.working)
    finally:
        new.unlink(missing_ok=True)
        drop_log(new)
    return salvaged


def _set_log_aside(home: Home) -> None:
    if log_of(home.working).exists():
        log_of(home.working).replace(log_of(home.damaged))

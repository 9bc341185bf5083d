"""Bringing the derived tables up to date, with as little work as will do."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.pipeline import changed_places, dbt_process
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.storage import working_database


def derive(home: Home, progress: Progress, full_refresh: bool = False) -> int:
    """Derive and test what has changed. Returns how many data tests passed."""
    with _transaction(home) as database:
        if full_refresh:
            changed_places.forget(database)
        passed = changed_places.tests_passed(database, changed_places.build_version(database))
        if passed is not None:
            return passed
        changed_places.begin(database)
    passed = dbt_process.build(home, progress)
    with _transaction(home) as database:
        changed_places.finish(database, passed)
    return passed


def is_published(home: Home) -> bool:
    """Whether the published file is a copy of the last build."""
    try:
        with _transaction(home) as database, open_read_only(home.published) as published:
            return changed_places.last_build(database) == changed_places.last_build(published)
    except (YearsleftError, duckdb.Error):
        return False


@contextmanager
def _transaction(home: Home) -> Iterator[duckdb.DuckDBPyConnection]:
    with working_database.transaction(home.working) as connection:
        yield working_database.native(connection)

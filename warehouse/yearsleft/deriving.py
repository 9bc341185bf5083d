"""Bringing the derived tables up to date, with as little work as will do."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from yearsleft import changes, dbt_process, working
from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.progress import Progress
from yearsleft.querying import open_read_only


def derive(home: Home, progress: Progress, full_refresh: bool = False) -> int:
    """Derive and test what has changed. Returns how many data tests passed."""
    with _transaction(home) as database:
        if full_refresh:
            changes.forget(database)
        passed = changes.tests_passed(database, changes.build_version(database))
        if passed is not None:
            return passed
        changes.begin(database)
    passed = dbt_process.build(home, progress)
    with _transaction(home) as database:
        changes.finish(database, passed)
    return passed


def is_published(home: Home) -> bool:
    """Whether the published file is a copy of the last build."""
    try:
        with _transaction(home) as database, open_read_only(home.published) as published:
            return changes.last_build(database) == changes.last_build(published)
    except (YearsleftError, duckdb.Error):
        return False


@contextmanager
def _transaction(home: Home) -> Iterator[duckdb.DuckDBPyConnection]:
    with working.transaction(home.working) as connection:
        yield working.native(connection)

"""Bringing the derived tables of the working database up to date, with as little work as will do."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from yearsleft import changes, dbt_process, working
from yearsleft.home import Home
from yearsleft.progress import Progress


def derive(home: Home, progress: Progress) -> int:
    """Derive and test what has changed. Returns how many data tests passed."""
    with _transaction(home) as database:
        passed = changes.tests_passed(database, changes.build_version(database))
        if passed is not None:
            return passed
        changes.begin(database)
    passed = dbt_process.build(home, progress)
    with _transaction(home) as database:
        changes.finish(database, passed)
    return passed


@contextmanager
def _transaction(home: Home) -> Iterator[duckdb.DuckDBPyConnection]:
    with working.transaction(home.working) as connection:
        yield working.native(connection)

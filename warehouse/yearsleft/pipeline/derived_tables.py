"""Bringing the derived tables up to date, with as little work as will do."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from yearsleft.errors import BuildError, OutOfMemoryError, YearsleftError
from yearsleft.home import Home
from yearsleft.pipeline import build_state, dbt_process
from yearsleft.pipeline.fingerprint import code_version
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.storage import working_database

# A place's size is only a guess at its memory. Where that runs out, smaller batches are tried.
BATCH_DIVISORS = (1, 4, 16)


def derive(home: Home, progress: Progress, full_refresh: bool = False) -> int:
    """Have dbt do what is left to do, if anything is. Returns how many data tests passed."""
    with _transaction(home) as database:
        wanted, last = build_state.wanted_version(database), build_state.latest_run(database)
        build = build_state.whole_build(database)
        if build and build.version == wanted and not full_refresh:
            return build.tests_passed
    if not full_refresh and last.oddity and last.code != code_version():
        progress.note(
            f"dbt last ran with {last.oddity}. Only what yearsleft's own project derives is "
            "published, so all is derived again."
        )
    for divisor in BATCH_DIVISORS:
        try:
            options = ["--full-refresh"] if full_refresh else _selection(home)
            dbt_process.build(home, progress, options, divisor)
            break
        except OutOfMemoryError:
            if divisor == BATCH_DIVISORS[-1]:
                raise
            full_refresh = False  # what that run finished is kept
    with _transaction(home) as database:
        build = build_state.whole_build(database)
    if build is None or build.version != wanted:
        raise BuildError("dbt ended without deriving and testing everything.")
    return build.tests_passed


def is_published(home: Home) -> bool:
    """Whether the published file is a copy of the last build."""
    try:
        with _transaction(home) as database, open_read_only(home.published) as published:
            return build_state.whole_build(database) == build_state.whole_build(published)
    except (YearsleftError, duckdb.Error):
        return False


def _selection(home: Home) -> list[str]:
    with _transaction(home) as database:
        left = build_state.plan(database)
    return ["--select", *(f"fqn:{node}" for node in left)] if left else []


@contextmanager
def _transaction(home: Home) -> Iterator[duckdb.DuckDBPyConnection]:
    with working_database.transaction(home.working) as connection:
        yield working_database.native(connection)

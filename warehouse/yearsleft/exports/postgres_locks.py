"""The locks of an export, taken so that no reader is ever the victim of a deadlock."""

import time

import psycopg
from psycopg.sql import SQL

from yearsleft.errors import YearsleftError
from yearsleft.exports.postgres_tables import Connection, Table
from yearsleft.exports.selection import Say

# An arbitrary number, which only exports lock.
EXPORT_LOCK = int.from_bytes(b"yearslef")
SHORT_ATTEMPT = """
select set_config('statement_timeout', least(setting::integer / 2 + 1, 500)::text, true)
from pg_settings where name = 'deadlock_timeout'
"""
PAUSE_SECONDS = 0.5


def wait_for_other_exports(connection: Connection, say: Say) -> None:
    [(is_free,)] = connection.execute("select pg_try_advisory_xact_lock(%s)", [EXPORT_LOCK])
    if not is_free:
        say("Waiting for another export to this database to finish ...")
        connection.execute("select pg_advisory_xact_lock(%s)", [EXPORT_LOCK])


def lock_exclusively(connection: Connection, tables: list[Table], seconds: float, say: Say) -> None:
    """Lock all of the tables, or none.

    A reader may hold one and wait for another. Each attempt ends, and lets go, well before that
    reader would look for a deadlock.
    """
    listed = ", ".join(table.view.name for table in tables)
    say(f"Changing the columns or key of {listed}. Their readers wait until the export ends.")
    lock = SQL("lock table {}").format(SQL(", ").join(table.name for table in tables))
    deadline = time.monotonic() + seconds
    while True:
        try:
            with connection.transaction():
                connection.execute(SHORT_ATTEMPT)
                connection.execute(lock)
                connection.execute("set local statement_timeout = 0")
            return
        except (psycopg.errors.QueryCanceled, psycopg.errors.LockNotAvailable) as error:
            if time.monotonic() > deadline:
                raise YearsleftError(
                    f"An open transaction still uses {listed} after {seconds:g} s, so nothing was "
                    "changed. End it (pg_stat_activity lists them), or allow more with --wait."
                ) from error
        time.sleep(PAUSE_SECONDS)

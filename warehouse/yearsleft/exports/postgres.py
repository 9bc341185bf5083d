"""The views as tables in PostgreSQL, all replaced in one transaction."""

import duckdb
import psycopg
import pyarrow as pa
from psycopg.sql import SQL, Identifier
from pyarrow import csv

from yearsleft.errors import YearsleftError
from yearsleft.exports import postgres_locks
from yearsleft.exports.postgres_tables import Connection, Table, check_name, names, relations
from yearsleft.exports.postgres_types import for_copy
from yearsleft.exports.postgres_url import connection_settings
from yearsleft.exports.selection import (
    Choice,
    Exported,
    Say,
    Selection,
    cause,
    selected,
    working_on,
)
from yearsleft.home import Home

# Whatever the server's defaults are. An export that has waited for another must see its rows.
TRANSACTION = """
set transaction isolation level read committed;
set local intervalstyle = postgres;
set constraints all deferred
"""
# Only PostgreSQL 17 and later list transaction_timeout. Setting it to 0 stops its running timer.
LIFT_TIMEOUTS = """
select set_config(name, '0', %(is_local)s) from pg_settings where name in (
    'statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout',
    'transaction_timeout'
)
"""
CSV = csv.WriteOptions(include_header=False)


def export(
    home: Home, url: str, choice: Choice, schema: str | None, wait: float, say: Say
) -> Exported:
    """`wait` is how many seconds another transaction may keep the export from a table."""
    settings = connection_settings(url)
    with selected(home, choice, say) as selection:
        try:
            connection = psycopg.connect(autocommit=True, **settings)
        except (psycopg.Error, UnicodeError) as error:
            raise YearsleftError(f"No connection to PostgreSQL: {cause(error)}") from None
        with connection:
            try:
                with connection.transaction():
                    connection.execute(TRANSACTION)
                    connection.execute(LIFT_TIMEOUTS, {"is_local": True})
                    postgres_locks.wait_for_other_exports(connection, say)
                    connection.execute(SQL("set local lock_timeout = {}").format(f"{wait}s"))
                    schema = _open_schema(connection, schema)
                    exported = _replace(connection, schema, selection, wait, say)
            # Arrow reports a view that fails midway as an OSError.
            except (psycopg.Error, duckdb.Error, pa.ArrowException, OSError) as error:
                raise YearsleftError(
                    f"The export failed, and any earlier one stays: {cause(error)}"
                ) from None
            _vacuum(connection, [Identifier(schema, name) for name in exported.rows], say)
    return exported


def _open_schema(connection: Connection, schema: str | None) -> str:
    if schema is None:
        [(schema,)] = connection.execute("select coalesce(current_schema(), 'public')")
    check_name(schema)
    # IF NOT EXISTS would need the right to create schemas even where this one exists.
    if not connection.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
        connection.execute(SQL("create schema {}").format(Identifier(schema)))
    return schema


def _replace(
    connection: Connection, schema: str, selection: Selection, wait: float, say: Say
) -> Exported:
    existing = relations(connection, schema)
    tables = [Table(schema, view, existing.pop(view.name, None)) for view in selection.views]
    for table in tables:
        table.check()
    info = connection.info
    exported = Exported(
        f"the schema {schema} of {info.dbname} at {info.host}:{info.port}",
        left=sorted(name for name, relation in existing.items() if relation.is_ours),
    )
    # Tables that change their shape come last, to keep their readers waiting the least.
    reshaped = [table for table in tables if table.needs_exclusive_lock]
    for table in sorted(tables, key=lambda table: table.needs_exclusive_lock):
        if reshaped and table is reshaped[0]:
            postgres_locks.lock_exclusively(connection, reshaped, wait, say)
        with working_on(table.view):
            table.prepare(connection)
            rows = _copy(connection, table, selection.batches(table.view, for_copy))
            table.add_key_and_indexes(connection)
            table.describe(connection)
        exported.record(table.view, rows, say)
    return exported


def _copy(connection: Connection, table: Table, batches: pa.RecordBatchReader) -> int:
    statement = SQL("copy {} ({}) from stdin (format csv)").format(table.name, names(table.types))
    with connection.cursor() as cursor:
        with cursor.copy(statement) as copy:
            for batch in batches:
                text = pa.BufferOutputStream()
                csv.write_csv(batch, text, CSV)
                copy.write(memoryview(text.getvalue()))
        return cursor.rowcount


def _vacuum(connection: Connection, tables: list[Identifier], say: Say) -> None:
    """Free the old rows' space for the next export. Truncating the files would block readers."""
    options = SQL("vacuum (analyze, skip_locked, truncate false) {}")
    try:
        # VACUUM cannot run in a transaction. A pooler may hand this session on, so it is reset.
        connection.execute(LIFT_TIMEOUTS, {"is_local": False})
        connection.execute(options.format(SQL(", ").join(tables)))
        connection.execute("reset all")
    except psycopg.Error as error:
        say(f"The export is complete, but VACUUM failed: {cause(error)}")

"""Taking back a change to the raw tables that did not pass dbt's tests.

What that takes is stored in the working database before the change, so that the next command can
do it for one that was killed. A change may add files, put files back, and alter any table that has
no file_id.
"""

import duckdb
import sqlalchemy as sa

from yearsleft.storage import file_versions, raw_tables

BEFORE = "before_change"
IS_PENDING = f"select count(*) from duckdb_schemas() where schema_name = '{BEFORE}'"
# These are small, and are kept whole. The rows of all the others go with their file.
DEFINITIONS = [
    table.name for table in raw_tables.metadata.sorted_tables if "file_id" not in table.c
]
UNDO_RELOADS = f"""
update raw.files set reload_id = old.reload_id, path = old.path, file_name = old.file_name
from {file_versions.FILES.format(BEFORE)} as old
where files.file_id = old.file_id and files.reload_id is distinct from old.reload_id
returning files.file_id
"""


def remember(connection: sa.Connection) -> None:
    connection.exec_driver_sql(f"create schema {BEFORE}")
    for table in ("files", *DEFINITIONS):
        connection.exec_driver_sql(f"create table {BEFORE}.{table} as from raw.{table}")


def forget(connection: sa.Connection) -> None:
    connection.exec_driver_sql(f"drop schema {BEFORE} cascade")


def restore(connection: sa.Connection) -> bool:
    """Go back to what was remembered, if anything was. Returns whether that changed something."""
    run = connection.exec_driver_sql
    if not run(IS_PENDING).scalar():
        return False
    added = run(f"select file_id from raw.files anti join {BEFORE}.files using (file_id)")
    file_ids = [row.file_id for row in added]
    if is_changed := bool(run(UNDO_RELOADS).all() or file_ids):
        file_versions.remove(connection, file_ids)
    # A migration may have added tables and columns since.
    kept = run(f"select table_name from duckdb_tables() where schema_name = '{BEFORE}'")
    for table in {row.table_name for row in kept} & set(DEFINITIONS):
        now, then = (f"from {name}.{table} order by all" for name in ("raw", BEFORE))
        if run(now).all() != run(then).all():
            run(f"delete from raw.{table}")
            run(f"insert into raw.{table} by name {then}")
            is_changed = True
    forget(connection)
    return is_changed


def settled_schema(connection: duckdb.DuckDBPyConnection) -> str:
    """Where `files` and the definitions are, without a change that is still to be taken back."""
    return BEFORE if connection.execute(IS_PENDING).fetchall()[0][0] else "raw"

"""Carrying over what can still be read from a damaged working database."""

from pathlib import Path

import duckdb
import pyarrow as pa
import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.query.connections import open_read_only
from yearsleft.storage import file_versions, raw_tables, undo

LOADS = f"""
select file_id, reload_id, checksum, source, contents, path
from {file_versions.FILES} order by file_id
"""
TABLES = "select table_name from duckdb_tables() where schema_name = ?"


def carry_over(damaged: Path, connection: sa.Connection) -> str:
    """Repeat in a copy of the published file what was done since. Returns what the user needs."""
    try:
        with open_read_only(damaged) as old:
            settled = undo.settled_schema(old)
            loads = old.execute(LOADS.format(settled)).fetchall()
            definitions = _rows(old, settled, undo.DEFINITIONS)
    except (YearsleftError, duckdb.Error):
        return "If anything was loaded or unloaded and not yet published, do that again."

    published = connection.exec_driver_sql(LOADS.format("raw")).all()
    file_versions.remove(connection, [load.file_id for load in published if load not in loads])
    for table in definitions:
        connection.exec_driver_sql(f"delete from raw.{table}")
    _insert(connection, definitions)

    by_file = [table.name for table in raw_tables.metadata.sorted_tables if "file_id" in table.c]
    kept, lost = {}, []
    for file_id, *_, path in (load for load in loads if load not in published):
        try:
            # Afresh for each file, since DuckDB may give up on a database after a bad block.
            with open_read_only(damaged) as old:
                rows = _rows(old, "raw", by_file, f"file_id = {file_id}")
        except (YearsleftError, duckdb.Error):
            lost.append(path)
        else:
            _insert(connection, rows)
            kept[file_id] = path
    file_versions.prefer_newest(connection, kept)
    said = f"Files kept that were loaded and not yet published: {len(kept):,}."
    return f"{said} Load these again: {', '.join(lost)}." if lost else said


def _rows(
    old: duckdb.DuckDBPyConnection, schema_name: str, tables: list[str], where: str = "true"
) -> dict[str, pa.Table]:
    """Of the tables that the database has: it may be from before a migration."""
    return {
        table: old.sql(f"from {schema_name}.{table} where {where}").to_arrow_table()
        for (table,) in old.execute(TABLES, [schema_name]).fetchall()
        if table in tables
    }


def _insert(connection: sa.Connection, tables: dict[str, pa.Table]) -> None:
    driver = connection.connection.driver_connection
    assert driver is not None
    for table, rows in tables.items():
        driver.register("salvaged", rows)
        connection.exec_driver_sql(f"insert into raw.{table} by name from salvaged")
        driver.unregister("salvaged")

"""DuckDB's types as PostgreSQL's, and their values as COPY reads them."""

import re

from yearsleft.exports.selection import quoted
from yearsleft.query.catalog import Column

# Spelled as PostgreSQL reports them.
TYPES = {
    "BOOLEAN": "boolean",
    "TINYINT": "smallint",
    "UTINYINT": "smallint",
    "SMALLINT": "smallint",
    "USMALLINT": "integer",
    "INTEGER": "integer",
    "UINTEGER": "bigint",
    "BIGINT": "bigint",
    "UBIGINT": "numeric",
    "HUGEINT": "numeric",
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "VARCHAR": "text",
    "DATE": "date",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "INTERVAL": "interval",
    "UUID": "uuid",
}
DECIMAL = re.compile(r"DECIMAL(\(\d+,\d+\))")
NESTED = re.compile(r"JSON|(STRUCT|MAP)\(.*|.*\]", re.DOTALL)
# Arrow writes these in CSV itself. DuckDB turns the rest into text first.
WRITTEN_BY_ARROW = {"BOOLEAN", "INTEGER", "BIGINT", "DOUBLE", "VARCHAR"}


def postgres_type(column: Column) -> str:
    """A list of plain values is an array, anything else nested is JSON, and the rest is text."""
    if plain := _plain(column.type):
        return plain
    if element := _plain(column.type.removesuffix("[]")):
        return f"{element}[]"
    return "jsonb" if NESTED.fullmatch(column.type) else "text"


def for_copy(column: Column) -> str:
    """The DuckDB expression whose value PostgreSQL reads back as the column's."""
    name, kind = quoted(column), postgres_type(column)
    if column.type in WRITTEN_BY_ARROW:
        return name
    if kind == "jsonb":
        return f"to_json({name})::varchar"
    if kind.endswith("[]"):
        escaped = r"""replace(replace(item::varchar, '\', '\\'), '"', '\"')"""
        items = (
            f"""list_transform({name}, lambda item: coalesce('"' || {escaped} || '"', 'NULL'))"""
        )
        return f"'{{' || array_to_string({items}, ',') || '}}'"
    return f"{name}::varchar"


def _plain(duckdb_type: str) -> str | None:
    if decimal := DECIMAL.fullmatch(duckdb_type):
        return f"numeric{decimal[1]}"
    return TYPES.get(duckdb_type)

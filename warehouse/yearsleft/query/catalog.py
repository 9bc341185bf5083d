"""What a published file offers, as the file itself describes it."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

PUBLIC = "database_name = current_database() and schema_name = 'main' and not internal"
VIEWS = f"""
with relations as (
    select view_name as table_name, comment from duckdb_views() where {PUBLIC}
    union all
    select table_name, comment from duckdb_tables() where {PUBLIC}
)
select
    table_name,
    relations.comment,
    list((column_name, data_type, columns.comment) order by column_index)
from relations
join (from duckdb_columns() where {PUBLIC}) as columns using (table_name)
group by all
order by table_name
"""
MACROS = f"""
select function_name, parameters from duckdb_functions()
where function_type = 'table_macro' and {PUBLIC}
order by function_name
"""


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    description: str | None


@dataclass(frozen=True)
class View:
    name: str
    description: str | None
    columns: list[Column]

    def has(self, column_name: str) -> bool:
        return any(column.name == column_name for column in self.columns)


def views(connection: DuckDBPyConnection) -> dict[str, View]:
    """The views of the schema main, and any tables that the user's own models put there."""
    return {
        name: View(name, description, [Column(*column) for column in columns])
        for name, description, columns in connection.execute(VIEWS).fetchall()
    }


def table_macros(connection: DuckDBPyConnection) -> dict[str, list[str]]:
    """The names of their parameters, by macro."""
    return dict(connection.execute(MACROS).fetchall())

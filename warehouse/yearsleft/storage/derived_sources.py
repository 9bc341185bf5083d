"""The sources that are derived from a loaded one. They share one set of names with those."""

import sqlalchemy as sa

from yearsleft.storage import raw_tables

# Each kind is also the name of its command.
TABLES = {"scenario": raw_tables.scenarios, "forecast": raw_tables.forecasts}


def kinds(connection: sa.Connection) -> dict[str, str]:
    """Whether each is a scenario or a forecast, by name."""
    names = (sa.select(table.c.name, sa.literal(kind)) for kind, table in TABLES.items())
    return {row[0]: row[1] for row in sorted(connection.execute(sa.union_all(*names)))}


def remove(connection: sa.Connection, name: str) -> None:
    for table in (*TABLES.values(), raw_tables.scenario_paths):
        connection.execute(table.delete().where(table.c.name == name))

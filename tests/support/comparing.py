"""Two warehouse files, table by table."""

import duckdb

from tests.support.running import column, rows

TABLES = """select schema_name || '.' || table_name from duckdb_tables()
    where database_name = ? and schema_name not in ('raw', 'state') order by 1"""


def assert_same_tables(first, second):
    with duckdb.connect() as connection:
        for name, file in (("first_", first), ("second_", second)):
            connection.execute(f"attach '{file}' as {name} (read_only)")
        tables = column(connection, TABLES, "first_")
        assert tables == column(connection, TABLES, "second_") != []
        for table in tables:
            one, other = f"from first_.{table}", f"from second_.{table}"
            differing = f"({one} except all {other}) union all ({other} except all {one})"
            assert rows(connection, f"from ({differing}) limit 2") == [], table

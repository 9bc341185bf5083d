import duckdb
import pytest
import sqlalchemy as sa
from alembic import command

from yearsleft import YearsleftError
from yearsleft.storage import raw_tables, working_database


def columns(database):
    with duckdb.connect(database) as connection:
        return connection.sql(
            """select table_name, column_name, data_type, is_nullable from duckdb_columns()
            where schema_name = 'raw' and table_name != 'alembic_version' order by all"""
        ).fetchall()


@pytest.fixture
def migrated(tmp_path):
    with working_database.transaction(tmp_path / "migrated.duckdb") as connection:
        working_database.migrate(connection)
    return tmp_path / "migrated.duckdb"


def test_migrations_create_the_tables_that_the_code_defines(migrated, tmp_path):
    with working_database.transaction(tmp_path / "defined.duckdb") as connection:
        connection.execute(sa.schema.CreateSchema("raw"))
        raw_tables.metadata.create_all(connection)
    assert columns(migrated) == columns(tmp_path / "defined.duckdb") != []


def test_they_can_be_undone_and_applied_again(migrated):
    before = columns(migrated)
    with working_database.transaction(migrated) as connection:
        command.downgrade(working_database.alembic_config(connection), "base")
    assert columns(migrated) == []
    with working_database.transaction(migrated) as connection:
        working_database.migrate(connection)
        working_database.migrate(connection)
    assert columns(migrated) == before


def test_an_upgrade_keeps_what_was_loaded(migrated):
    with working_database.transaction(migrated) as connection:
        command.downgrade(working_database.alembic_config(connection), "0001")
        connection.execute(raw_tables.un_locations.insert().values(file_id=1, un_code=392))
    with working_database.transaction(migrated) as connection:
        working_database.migrate(connection)
        assert connection.scalars(sa.select(raw_tables.un_locations.c.un_code)).all() == [392]
        assert connection.execute(sa.select(raw_tables.model_life_tables)).all() == []


def test_an_interrupted_migration_leaves_nothing(tmp_path):
    with (
        pytest.raises(KeyboardInterrupt),
        working_database.transaction(tmp_path / "w.duckdb") as connection,
    ):
        working_database.migrate(connection)
        raise KeyboardInterrupt
    assert columns(tmp_path / "w.duckdb") == []


def test_a_warehouse_from_a_later_release_is_refused(migrated):
    with working_database.transaction(migrated) as connection:
        connection.exec_driver_sql("update raw.alembic_version set version_num = '9999'")
    with (
        pytest.raises(YearsleftError, match="newer yearsleft"),
        working_database.transaction(migrated) as c,
    ):
        working_database.migrate(c)

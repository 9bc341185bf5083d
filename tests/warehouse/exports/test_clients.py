"""Every view of the sample in PostgreSQL, as real clients see it."""

import shutil
import subprocess
from pathlib import Path

import psycopg
import pytest
import sqlalchemy as sa

from tests.support.installing import needed
from tests.support.postgres import PASSWORD, program
from tests.support.running import column, rows, value, yearsleft
from yearsleft.exports.keys import key_of
from yearsleft.query import catalog

DRIVER = Path("/usr/share/java/postgresql.jar")
POADR = "select poadr from ageing where location = 'JPN' and sex = 'both' and year = 2020"
VIEWS = "select view_name from duckdb_views() where schema_name = 'main' and not internal"


@pytest.fixture(scope="module")
def exported(new_database, sample_home):
    database = new_database()
    with psycopg.connect(database.url()) as owner:
        owner.execute("alter default privileges grant select on tables to analyst")
    done = yearsleft(
        "export", "postgres", database.url(), "--home", sample_home, "--location", "JPN"
    )
    assert "Warning" not in done.stderr
    return database


@pytest.fixture(scope="module")
def meaning(sample):
    sql = "select comment from duckdb_columns() where table_name = ? and column_name = ?"
    return value(sample, sql, "ageing", "poadr")


def output_of(*command):
    return subprocess.check_output(command, encoding="utf-8")


def test_every_view_has_a_key(sample):
    assert [name for name, view in catalog.views(sample).items() if not key_of(view)] == []


def test_every_value_is_the_views(exported, sample):
    with psycopg.connect(exported.url("analyst")) as reader:
        for name, view in catalog.views(sample).items():
            sql = f"select * from {name}" + " where location = 'JPN'" * view.has("location")
            assert sorted(rows(reader, sql), key=str) == sorted(rows(sample, sql), key=str)
        assert value(reader, "select count(*) from ageing") == 48


def test_psql(exported, sample, meaning):
    def psql(command):
        return output_of(program("psql"), "-XAt", "-c", command, exported.url("analyst"))

    assert {line.split("|")[1] for line in psql(r"\dt").splitlines()} == set(column(sample, VIEWS))
    assert meaning in psql(r"\d+ ageing")
    assert float(psql(POADR)) == value(sample, POADR)


def test_sqlalchemy(exported, sample, meaning):
    url = exported.url("analyst").replace("postgresql", "postgresql+psycopg")
    with sa.create_engine(url, poolclass=sa.NullPool).connect() as connection:
        reflected = sa.MetaData()
        reflected.reflect(connection)
        assert set(reflected.tables) == set(column(sample, VIEWS))
        ageing, modes = reflected.tables["ageing"], reflected.tables["modal_age"]
        query = sa.select(ageing.c.poadr).filter_by(sex="both", year=2020)
        assert connection.scalar(query) == value(sample, POADR)

    assert ageing.primary_key.columns.keys() == ["source", "location", "sex", "year"]
    assert ["location", "year"] in [index.columns.keys() for index in ageing.indexes]
    assert ageing.comment.startswith(catalog.views(sample)["ageing"].description)
    assert ageing.c.poadr.comment == meaning
    types = [str(ageing.c[name].type) for name in ("sex", "year", "poadr", "is_projection")]
    assert types == ["TEXT", "INTEGER", "DOUBLE PRECISION", "BOOLEAN"]
    [key] = [each for each in modes.constraints if isinstance(each, sa.UniqueConstraint)]
    assert "birth_year" in key.columns


def test_jdbc(exported, sample, meaning):
    needed(DRIVER.exists(), "libpostgresql-jdbc-java")
    needed(shutil.which("javac"), "default-jdk-headless")
    url = f"jdbc:postgresql://127.0.0.1:{exported.port}/{exported.name}"
    lines = output_of(
        *("java", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", DRIVER),
        Path(__file__).with_name("ListAndQuery.java"),
        f"{url}?user=analyst&password={PASSWORD}",
    ).splitlines()

    def found(kind):
        return [line.partition("\t")[2] for line in lines if line.startswith(kind)]

    assert set(found("table")) == set(column(sample, VIEWS))
    assert found("column") == [f"float8\t{meaning}"]
    assert sorted(found("key")) == ["1\tsource", "2\tlocation", "3\tsex", "4\tyear"]
    assert list(map(float, found("row"))) == [value(sample, POADR)]

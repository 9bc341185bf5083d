import itertools
import os

import psycopg
import pytest

from tests.support import editions
from tests.support.postgres import PASSWORD, Database, running_server
from yearsleft.home import Home


@pytest.fixture(scope="session", autouse=True)
def no_server_of_the_user():
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("PG")]:
            patch.delenv(name)
        patch.setenv("PGPASSFILE", os.devnull + ".none")
        yield


@pytest.fixture(scope="session")
def new_database():
    """Makes a database owned by loader. Neither that role nor analyst has any other right."""
    numbers = itertools.count()
    with running_server() as server, psycopg.connect(server.url("admin"), autocommit=True) as admin:
        for role in ("loader", "analyst"):
            admin.execute(f"create role {role} login password '{PASSWORD}'")

        def create():
            database = Database(server.port, f"test_{next(numbers)}")
            admin.execute(f"create database {database.name} owner loader")
            return database

        yield create


@pytest.fixture
def database(new_database):
    return new_database()


@pytest.fixture
def owner(database):
    with psycopg.connect(database.url(), autocommit=True) as connection:
        yield connection


@pytest.fixture
def home(tmp_path):
    """With edition 1 published."""
    home = Home.at(tmp_path / "it's a home")
    editions.publish(home, 1)
    return home

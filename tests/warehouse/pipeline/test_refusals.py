"""A file of impossible tables, at each point at which a build can meet it."""

import shlex

from alembic import command

import yearsleft
from tests.support.made_up import write
from tests.support.running import PLACES, column
from tests.support.running import yearsleft as run
from tests.support.siler import GROUPINGS, Siler, keyed
from yearsleft.storage import working_database

TABLE = Siler().table(GROUPINGS["abridged"])
IN_THOUSANDS = keyed(TABLE.assign(deaths=TABLE.deaths / 1000), "Oz", "deaths", "population")


def test_one_that_was_loaded_earlier_is_named_with_the_command_that_takes_it_out(
    home, norway, tmp_path
):
    bad = write(tmp_path / "it's bad.csv", IN_THOUSANDS.to_csv(index=False))
    run("load", bad, "--home", home.root)
    done = run("build", norway, "--home", home.root, check=False)
    assert done.returncode == 4
    assert f"{bad}: its table cannot be right" in done.stderr
    assert "deaths in thousands" in done.stderr
    run(*shlex.split(done.stderr.splitlines()[-1])[1:])
    assert run("status", "--home", home.root).stdout.endswith("Files loaded: 1.\n")


def test_one_that_an_earlier_release_accepted_is_withheld_and_announced_once(home, tmp_path):
    run("load", write(tmp_path / "bad.csv", IN_THOUSANDS.to_csv(index=False)), "--home", home.root)
    with working_database.transaction(home.working) as connection:
        connection.exec_driver_sql("drop schema state cascade")
        command.downgrade(working_database.alembic_config(connection), "0004")

    said = run("publish", "--home", home.root).stderr
    assert "This build adds 1 warning" in said
    assert "user, Oz, female, 2020: No population lives so long" in said
    with yearsleft.connect(home.root) as connection:
        assert column(connection, PLACES) == ["Oz", "SWE"]
        assert column(connection, "select distinct location from life_tables") == ["SWE"]
    assert run("publish", "--home", home.root).stderr == ""

"""Building, publishing and the commands around them."""

import json
import shutil

import duckdb
import pytest

import yearsleft
from tests.support.made_up import with_line, write
from tests.support.running import PLACES, column, value
from tests.support.running import yearsleft as run
from yearsleft.pipeline import publishing


def test_a_build_says_what_it_did(first_build):
    assert first_build.published.name == "yearsleft.duckdb"
    assert len(first_build.files.loaded) == 1
    assert first_build.tests_passed > 10


def test_a_connection_reads_only_and_has_the_udfs(home):
    with yearsleft.connect(home.root) as connection:
        sql = "select age_at_ex(list(age), list(ex), 15) from life_tables"
        assert value(connection.cursor(), sql) == value(
            connection, "select old_age_threshold from ageing"
        )
        with pytest.raises(duckdb.Error, match="read-only"):
            connection.execute("drop view ageing")


def test_a_build_adds_to_a_lone_published_file_while_it_is_being_read(home, norway):
    shutil.rmtree(home.build)
    write(home.root / "yearsleft.duckdb.wal", "")
    with duckdb.connect(home.published, read_only=True) as reader:
        done = run("build", norway, "--home", home.root)
        assert column(reader, PLACES) == ["SWE"]
        assert column(yearsleft.connect(home.root), PLACES) == ["NOR", "SWE"]
    assert (done.stdout, done.stderr) == ("", ""), "off a terminal, success is silent"
    assert sorted(path.name for path in home.root.iterdir()) == ["build", "yearsleft.duckdb"]


def test_a_failed_data_test_publishes_nothing_and_names_the_file(home, norway):
    write(norway, with_line(norway.read_text(), 50, lambda line: f"{line[:-5]}99.00"))
    before = home.published.read_bytes()
    done = run("build", norway, "--json", "--home", home.root, check=False)
    assert (done.returncode, json.loads(done.stdout)["outcome"]) == (4, "tests_failed")
    assert "ex_matches_the_printed_one" in done.stderr
    assert str(norway) in done.stderr
    assert home.published.read_bytes() == before
    assert run("status", "--home", home.root).stdout.endswith("Files loaded: 1.\n")


def test_a_refused_file_is_one_line_on_standard_error(home, norway):
    write(norway, norway.read_text()[:3000])
    done = run("build", norway, "--home", home.root, check=False)
    assert (done.returncode, done.stdout) == (3, "")
    assert done.stderr.startswith(f"Error: {norway}, line ")
    assert done.stderr.count("\n") == 1


def test_the_steps_alone(home, norway, monkeypatch):
    monkeypatch.setenv("YEARSLEFT_HOME", str(home.root))
    monkeypatch.setenv("DBT_TARGET", "some_other_project")
    run("load", norway)
    run("unload", "sweden.txt")
    status = run("status", "--files").stdout
    assert "Not yet published: 1 loaded and 1 unloaded" in status
    assert str(norway) in status
    assert json.loads(run("query", PLACES, "--format", "json").stdout) == [{"location": "SWE"}]

    run("unload", "hmd")
    assert "data tests passed" in run("publish", "--verbose").stderr
    assert run("query", PLACES, "--format", "csv").stdout == "location\n"


def test_a_failed_copy_leaves_the_published_file(home, monkeypatch):
    def fill_the_disk(_source, target):
        target.write_text("half a file")
        raise OSError(28, "No space left on device")

    before = home.published.read_bytes()
    monkeypatch.setattr(shutil, "copyfile", fill_the_disk)
    with pytest.raises(yearsleft.YearsleftError, match="No space left"):
        publishing.publish(home)
    assert home.published.read_bytes() == before
    assert not list(home.root.rglob("*.partial"))


def test_a_bad_memory_limit_is_named(home, monkeypatch):
    monkeypatch.setenv("YEARSLEFT_MEMORY_LIMIT", "lots")
    with pytest.raises(yearsleft.YearsleftError, match="YEARSLEFT_MEMORY_LIMIT is 'lots'"):
        yearsleft.build(home=home.root)


def test_results_are_utf8_in_any_locale(home, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    done = run("query", "select 'Türkiye'", "--home", home.root, encoding="utf-8")
    assert done.stdout.endswith("Türkiye\n")


@pytest.mark.parametrize(("sql", "cause"), [("from agein", "ageing"), (" ", "empty")])
def test_a_bad_query_is_a_message(home, sql, cause):
    done = run("query", sql, "--home", home.root, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


@pytest.mark.parametrize("command", [["build"], ["publish"], ["query", "select 1"], ["status"]])
def test_an_empty_home_suggests_what_to_do_and_stays_empty(tmp_path, command):
    done = run(*command, check=False, cwd=tmp_path)
    assert done.returncode == (command != ["status"])
    assert "yearsleft demo" in done.stdout + done.stderr
    assert not list(tmp_path.iterdir())

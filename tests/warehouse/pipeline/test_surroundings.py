"""A home on a real machine: signals, permissions, too little memory, and Windows' open files."""

import ctypes
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

import yearsleft
from tests.support.in_process import run
from tests.support.running import PLACES, column, command_line
from tests.support.watching import CREATED, WatchedBuild
from yearsleft import errors
from yearsleft.home import Home
from yearsleft.pipeline import dbt_process
from yearsleft.progress import Progress
from yearsleft.storage import database_files, run_history, working_database

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses inotify or capabilities")
PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, CAP_DAC_READ_SEARCH = 24, 1, 2
TOO_LARGE = "select list(i::varchar) from range(10_000_000) as numbers(i)"


@on_linux
def test_sigterm_ends_a_build_as_ctrl_c_does(home, norway, tmp_path):
    before = home.published.read_bytes()
    with WatchedBuild(home, norway.parent) as build:
        build.until((CREATED, "dbt.log"))
        dbt = build.dbt_pid()
        # As `timeout` does.
        build.process.terminate()
        os.killpg(build.process.pid, signal.SIGTERM)
        code, summary, said = build.finish()
    assert (code, json.loads(summary)["outcome"], said) == (
        130,
        "interrupted",
        "Error: Interrupted.\n",
    )
    assert not Path(f"/proc/{dbt}").exists()
    assert run_history.read(home)[-1].outcome == "interrupted"
    assert home.published.read_bytes() == before
    with duckdb.connect(home.working, read_only=True) as working:
        assert column(working, "select file_name from raw.files") == ["sweden.txt"]


def test_a_signal_in_the_middle_of_a_query_is_an_interruption(home, monkeypatch):
    def stop(*_):
        raise RuntimeError("Query interrupted")  # all that DuckDB leaves of the signal

    monkeypatch.setattr(dbt_process, "build", stop)
    done = run("publish", "--full-refresh", "--json", "--home", home.root, fails=True)
    assert (done.exit_code, json.loads(done.stdout)["outcome"]) == (130, "interrupted")
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def without_the_rights_of_root():
    for capability in (CAP_DAC_OVERRIDE, CAP_DAC_READ_SEARCH):
        ctypes.CDLL(None).prctl(PR_CAPBSET_DROP, capability, 0, 0, 0)


@on_linux
def test_status_works_on_a_home_that_cannot_be_written(home):
    def command(*arguments):
        line = command_line(*arguments, "--home", home.root)
        return subprocess.run(
            line, capture_output=True, text=True, preexec_fn=without_the_rights_of_root
        )

    with working_database.locked(home, Progress()):
        subprocess.run(["chmod", "-R", "a-w", home.root], check=True)
        assert "Another yearsleft command is at work" in command("status").stdout
    try:
        assert command("unload", "hmd").returncode == 6, "or the home is not read-only"
        shown = command("status", "--files")
        assert (shown.stderr, "Files loaded: 1." in shown.stdout) == ("", True)
        home.build.chmod(0)
        assert "sweden.txt" in command("status", "--files").stdout
    finally:
        subprocess.run(["chmod", "-R", "u+rwX", home.root], check=True)


def test_a_log_outside_a_home_with_a_question_mark_is_replayed_and_cleared(tmp_path, norway):
    home = Home.at(tmp_path / "homes" / "what?" / "home")
    run("load", norway, "--home", home.root)
    database_files.make_room_for_log(home.working)
    crash = "db = duckdb.connect(sys.argv[1]); db.sql('create table kept as select 1'); os._exit(0)"
    subprocess.run([sys.executable, "-c", f"import duckdb, os, sys; {crash}", home.working])
    assert database_files.log_of(home.working).exists()
    run("unload", "hmd", "--home", home.root)
    assert [path.name for path in (tmp_path / "homes").iterdir()] == ["what?"]
    with duckdb.connect(home.working, read_only=True) as working:
        assert column(working, "from kept") == [1]


def test_running_out_of_memory_while_loading_names_the_setting(home, norway, monkeypatch):
    monkeypatch.setenv("YEARSLEFT_MEMORY_LIMIT", "600KB")
    said = run("load", norway, "--home", home.root, fails=True).stderr
    assert "Out of Memory" in said
    assert "YEARSLEFT_MEMORY_LIMIT to a larger size" in said


def test_running_out_of_memory_in_dbt_names_the_setting_and_blames_no_file(
    home, norway, monkeypatch
):
    dbt = f"import duckdb; duckdb.connect(config={{'memory_limit': '9MB'}}).execute({TOO_LARGE!r})"
    monkeypatch.setattr(dbt_process, "DBT", [sys.executable, "-c", dbt])
    run("load", norway, "--home", home.root)
    done = run("publish", "--home", home.root, fails=True)
    assert (done.exit_code, "YEARSLEFT_MEMORY_LIMIT to a larger size" in done.stderr) == (5, True)
    assert "unload" not in done.stderr


def test_a_machine_without_memory_is_not_told_to_use_more():
    assert "Lower YEARSLEFT_MEMORY_LIMIT" in str(errors.explained(MemoryError()))


@pytest.mark.parametrize("code", [5, 32])
def test_a_reader_that_blocks_the_rename_on_windows_loses_nothing(home, monkeypatch, code):
    rename = Path.replace

    def as_on_windows(source, target):
        if target != home.published:
            return rename(source, target)
        refusal = PermissionError(13, "Access is denied", str(source), None, str(target))
        refusal.winerror = code
        raise refusal

    with duckdb.connect(home.working) as working:
        working.execute("update state.build set build_id = uuid(); delete from marts.places")
    monkeypatch.delattr(dbt_process, "build")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        done = run("publish", "--home", home.root, fails=True)
    assert (done.exit_code, "Close it in every other program" in done.stderr) == (7, True)
    assert column(yearsleft.connect(home.root), PLACES) == ["SWE"]
    assert not list(home.root.rglob("*.partial"))
    run("publish", "--home", home.root)
    assert column(yearsleft.connect(home.root), PLACES) == []


def test_an_open_working_database_on_windows_is_busy(home):
    said = (
        'IO Error: Cannot open file "C:\\warehouse.duckdb": The process cannot access the file '
        "because it is being used by another process.\r\n\nFile is already open in \n"
        "C:\\DBeaver\\dbeaver.exe (PID 12)"
    )
    failure = errors.storage_failure(home.working, said)
    assert (failure.outcome, "dbeaver.exe (PID 12)" in str(failure)) == ("busy", True)

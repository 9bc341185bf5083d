"""What a scheduler sees of a build: its output, its exit code, the lock and the history."""

import json
import os
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from tests.support.installing import CHECKOUT
from tests.support.made_up import hmd_life_tables, write
from tests.support.running import PLACES, command_line
from tests.support.running import yearsleft as run
from yearsleft import YearsleftError, errors
from yearsleft.cli import main, status_report
from yearsleft.pipeline import dbt_process
from yearsleft.progress import Progress
from yearsleft.storage import run_history, working_database

MANUAL = (CHECKOUT / "docs" / "guides" / "scheduling.md").read_text(encoding="utf-8")
EXAMPLE = json.loads(re.search(r"```json\n(.*?)```", MANUAL, re.DOTALL)[1])


def test_a_summary_is_json_and_notes_still_reach_standard_error(home, tmp_path):
    folder = tmp_path / "incoming"
    older = write(
        folder / "old.txt", hmd_life_tables({1999: None, 2000: 2}, released="01 Jan 2001")
    )
    other = write(folder / "notes.md", "To do\n")
    done = run("build", folder, "--json", "--home", home.root)

    summary = json.loads(done.stdout)
    assert summary.keys() == EXAMPLE.keys()
    assert (summary["outcome"], summary["exit_code"], summary["error"]) == ("ok", 0, None)
    assert summary["published"] == str(home.published)
    assert summary["files"] == {
        "loaded": [str(older)],
        "already_loaded": [],
        "passed_over": {"other files": [str(other)]},
    }
    [note] = [note for note in summary["notes"] if "newer release" in note]
    assert note in done.stderr
    assert other.name in done.stderr
    assert "Published" not in done.stderr

    assert summary["warnings"]
    shown = status_report.report(home)
    for warning in summary["warnings"]:
        assert re.search(rf"hmd +warning +{warning['issue']} +{warning['cases']} ", shown)
    assert re.search(r"Latest runs:\n.* s  ok  yearsleft build .*incoming", shown)


def test_a_failure_has_a_summary_and_a_place_in_the_history(home, norway):
    write(norway, norway.read_text()[:3000])
    done = run("build", norway, "--json", "--home", home.root, check=False)
    summary = json.loads(done.stdout)
    assert summary.keys() == EXAMPLE.keys()
    assert (summary["outcome"], summary["exit_code"], done.returncode) == ("input_refused", 3, 3)
    assert done.stderr == f"Error: {summary['error']}\n"
    assert re.search(
        rf"input_refused  yearsleft build .*\n +{norway}, line", status_report.report(home)
    )


@pytest.mark.parametrize(
    ("dbt", "outcome", "code"),
    [
        ("raise SystemExit('a model is broken')", "dbt_failed", 5),
        ("import os, time; input(); os.kill(os.getppid(), 2); time.sleep(60)", "interrupted", 130),
        ("pass", "dbt_failed", 5),
    ],
)
def test_other_ends_have_their_own_codes(home, norway, monkeypatch, dbt, outcome, code):
    monkeypatch.setattr(dbt_process, "DBT", [sys.executable, "-c", dbt])
    done = CliRunner().invoke(main, ["build", str(norway), "--json", "--home", str(home.root)])
    assert (done.exit_code, json.loads(done.stdout)["outcome"]) == (code, outcome)
    assert run_history.read(home)[-1].outcome == outcome


def test_a_home_that_cannot_be_made_is_a_storage_failure(norway):
    done = CliRunner().invoke(main, ["build", str(norway), "--home", str(norway)])
    assert done.exit_code == 6
    assert f"{norway} cannot be used as a home" in done.stderr


def test_the_manual_lists_every_exit_code_and_each_is_distinct():
    kinds = [kind for kind in vars(errors).values() if hasattr(kind, "exit_code")]
    codes = {str(kind.exit_code): kind.outcome for kind in kinds}
    assert dict(re.findall(r"^\| (\d+) \| `(\w+)` \|", MANUAL, re.MULTILINE)) == codes | {"0": "ok"}
    assert len(codes) == len({kind.outcome for kind in kinds})
    assert "2" not in codes


def test_a_second_writer_says_who_it_waits_for_and_readers_do_not_wait(home, norway):
    who = rf"process {os.getpid()} on .*, since \d{{4}}-\d\d-\d\d \d\d:\d\d"
    with working_database.locked(home, Progress()):
        command = command_line("load", norway, "--home", home.root)
        second = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        assert re.match(f"Waiting for another .*`python .*{who}", second.stderr.readline())
        assert re.search(f"Another yearsleft command .*{who}", status_report.report(home))
        assert "SWE" in run("query", PLACES, "--home", home.root).stdout
        impatient = run("publish", "--wait", 0, "--home", home.root, check=False)
        assert impatient.returncode == 7
        assert re.search(who, impatient.stderr)
    assert "Loaded 1 file" in second.communicate()[1]


def test_the_history_is_bounded_and_outlives_damage(home):
    write(home.history, '[{"started": ')
    for number in range(run_history.RUNS_KEPT + 5):
        with pytest.raises(YearsleftError), run_history.recorded(home):
            raise YearsleftError(f"number {number}\n" + "x" * 100_000)
    assert home.history.stat().st_size < 100_000
    assert re.findall(r"number (\d+)", status_report.report(home)) == [
        "104",
        "103",
        "102",
        "101",
        "100",
    ]
    assert status_report.report(home, all_runs=True).count("number ") == run_history.RUNS_KEPT

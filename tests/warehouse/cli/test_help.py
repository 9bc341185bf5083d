import subprocess
import sys

import pytest
from click.testing import CliRunner

from yearsleft.cli import main


@pytest.mark.parametrize("command", main.commands)
def test_every_command_has_examples_and_takes_a_home(command):
    shown = CliRunner().invoke(main, [command, "--help"]).output
    assert f"yearsleft {command}" in shown.partition("Examples:")[2]
    assert "--home" in shown


def test_dbts_version_is_told_without_asking_the_network(monkeypatch):
    monkeypatch.delattr(subprocess, "Popen")
    assert CliRunner().invoke(main, ["dbt", "--version"]).output.startswith("dbt-core 1.11.")


def test_a_query_does_not_wait_for_what_only_builds_need():
    code = "import sys, yearsleft.cli; print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"dbt", "sqlalchemy", "scipy", "pandas"} & set(imported)

"""Which Python the Makefile chooses, and what it installs, with fake Pythons that take notes."""

import os
import re
import shutil
import subprocess
import tomllib

import pytest

from tests.support.installing import CHECKOUT, needed

TOOLS = ("sh", "sed", "cat", "rm", "touch", "mkdir", "ln", "mktemp")
FAKE = """#!/bin/sh
case "$1 $2 $3" in
-c*) echo "{version} {state} {file}" ;;
"-m venv .venv")
    mkdir -p .venv/bin && ln -sf "{file}" .venv/bin/python || exit
    [ -e interrupt ] && exit 1
    for tool in pip yearsleft ruff mypy lint-imports sqlfluff; do
        ln -s "{true}" .venv/bin/$tool
    done ;;
"-m pip --version") [ -e .venv/bin/pip ] ;;
"-m pip install")
    [ -e interrupt ] && exit 1
    case "$*" in *--target*) mkdir -p .venv/duckdb-1.1 ;; esac
    for last; do :; done
    echo "{version} $last" >>installed ;;
esac
"""


class Clone:
    def __init__(self, root):
        self.root, self.folder = root, root / "Ann's new clone"
        (self.folder / "scripts").mkdir(parents=True)
        for name in ("Makefile", "pyproject.toml", "constraints.txt", "scripts/make_venv.sh"):
            shutil.copy(CHECKOUT / name, self.folder / name)
        for name in ("tools", "first bin", "second"):
            (root / name).mkdir()
        for tool in TOOLS:
            (root / "tools" / tool).symlink_to(shutil.which(tool))

    def add(self, name, version, folder="first bin"):
        """A version of None is a shim that fails, and one that ends in ! has no ensurepip."""
        file = self.root / folder / name
        text = "#!/bin/sh\necho 'pyenv: command not found' >&2\nexit 127\n"
        if version:
            state = "lacking" if version.endswith("!") else "complete"
            true = shutil.which("true")
            text = FAKE.format(version=version.rstrip("!"), state=state, file=file, true=true)
        file.write_text(text)
        file.chmod(0o755)
        return file

    def make(self, *arguments, fails=False):
        path = os.pathsep.join(str(self.root / name) for name in ("first bin", "second", "tools"))
        command = [needed(shutil.which("make"), "make"), *arguments]
        options = {"cwd": self.folder, "env": {"PATH": path, "HOME": str(self.root)}}
        done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
        assert bool(done.returncode) == fails, done.stdout + done.stderr
        return done.stdout + done.stderr

    def installs(self, *arguments):
        """The Python and the requirement of each pip install in one run of make."""
        notes = self.folder / "installed"
        notes.write_text("")
        self.make(*arguments)
        return notes.read_text().splitlines()


@pytest.fixture
def clone(tmp_path):
    return Clone(tmp_path)


@pytest.mark.parametrize(
    ("pythons", "chosen"),
    [
        ({"python3": "3.11", "python3.13": "3.13"}, "3.11"),
        ({"python3": "3.14", "python3.11": "3.11", "python3.12": "3.12"}, "3.12"),
        ({"python3": "3.9", "python3.13": None, "python3.11": "3.11"}, "3.11"),
        ({"python3": "3.11!", "python3.12": "3.12"}, "3.12"),
        ({"python3": "3.10", "python": "3.13"}, "3.13"),
    ],
)
def test_a_suitable_python_is_found(clone, pythons, chosen):
    for name, version in pythons.items():
        clone.add(name, version)
    assert clone.installs("demo") == [f"{chosen} ."]


def test_a_shim_that_fails_hides_no_python(clone):
    clone.add("python3.12", None)
    clone.add("python3.12", "3.12", "second")
    assert clone.installs("demo") == ["3.12 ."]


@pytest.mark.parametrize("goal", ["demo", "test"])
@pytest.mark.parametrize(
    ("version", "advice"),
    [
        ("3.14", "needs Python 3.11 to 3.13"),
        (None, "needs Python 3.11 to 3.13"),
        ("3.11!", "install python3.11-venv"),
    ],
)
def test_without_one_a_single_line_says_what_to_install(clone, goal, version, advice):
    clone.add("python3", version)
    [line] = clone.make(goal, fails=True).splitlines()
    assert advice in line
    assert not (clone.folder / ".venv").exists()


@pytest.mark.parametrize(
    ("version", "cause"), [("3.14", "is Python 3.14"), (None, "does not run"), ("3.12!", "lacks")]
)
def test_a_named_python_that_does_not_suit_is_refused(clone, version, cause):
    clone.add("python3", "3.11")
    clone.add("mine", version)
    clone.make("demo")
    [line] = clone.make("demo", "PYTHON=mine", fails=True).splitlines()
    assert f"PYTHON=mine {cause}" in line
    assert clone.installs("demo") == []


def test_a_named_python_is_used_and_then_kept(clone):
    clone.add("python3", "3.11")
    named = clone.add("mine", "3.12")
    clone.make("demo")
    clone.make("--dry-run", "demo", f"PYTHON={named}")
    assert clone.installs("demo") == []
    assert clone.installs("demo", f"PYTHON={named}") == ["3.12 ."]
    assert clone.installs("demo") == clone.installs("demo", "PYTHON=~/first\\ bin/mine") == []


@pytest.mark.parametrize(
    ("upgrade", "chosen"), [("3.14", "3.13"), (None, "3.13"), ("3.12", "3.12")]
)
def test_an_environment_whose_python_has_changed_is_replaced(clone, upgrade, chosen):
    clone.add("python3", "3.11")
    clone.add("python3.13", "3.13")
    clone.make("test")
    clone.add("python3", upgrade)
    assert clone.installs("test") == [f"{chosen} .[test]", f"{chosen} duckdb==1.1.3"]


def test_an_environment_in_a_moved_clone_is_replaced(clone):
    clone.add("python3", "3.11")
    clone.make("demo")
    clone.folder = clone.folder.rename(clone.root / "moved")
    assert clone.installs("demo") == ["3.11 ."]


@pytest.mark.parametrize(("version", "is_kept"), [("3.12", True), ("3.14", False)])
def test_the_users_own_environment_is_kept_if_it_suits(clone, version, is_kept):
    clone.add("python3", "3.11")
    subprocess.run(
        [clone.add("mine", version), "-m", "venv", ".venv"], cwd=clone.folder, check=True
    )
    (clone.folder / ".venv" / "package").touch()
    assert clone.installs("demo") == ["3.12 ." if is_kept else "3.11 ."]
    assert (clone.folder / ".venv" / "package").exists() == is_kept


@pytest.mark.parametrize("done", [[], [".venv/.made-for"]], ids=["in venv", "in pip"])
def test_an_interrupted_install_is_finished(clone, done):
    clone.add("python3", "3.11")
    for goal in done:
        clone.make(goal)
    (clone.folder / "interrupt").touch()
    clone.make("demo", fails=True)
    (clone.folder / "interrupt").unlink()
    assert clone.installs("demo") == ["3.11 ."]


def test_each_goal_adds_only_what_it_needs(clone):
    clone.add("python3", "3.11")
    assert [clone.installs(goal) for goal in ("demo", "docs", "lint", "test", "install")] == [
        *(["3.11 ."], [], ["3.11 .[lint]"]),
        *(["3.11 .[test]", "3.11 duckdb==1.1.3"], ["3.11 .[dev]"]),
    ]
    assert [clone.installs(goal) for goal in ("demo", "lint", "test", "bench")] == [[]] * 4


@pytest.mark.parametrize("goals", [["--jobs=2", "lint", "demo"], ["constraints"]])
def test_several_goals_and_pinning_install_everything_once(clone, goals):
    clone.add("python3", "3.11")
    assert clone.installs(*goals) == ["3.11 .[dev]"]


@pytest.mark.parametrize("page", ["README.md", "docs/start/installing.md"])
def test_the_manual_names_the_versions_that_the_package_allows(page):
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    oldest, too_new = map(int, re.findall(r"3\.(\d+)", project["requires-python"]))
    assert f"Python 3.{oldest} to 3.{too_new - 1}" in (CHECKOUT / page).read_text(encoding="utf-8")

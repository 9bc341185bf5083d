import shutil

import pytest

from tests.support.in_process import run
from yearsleft.home import Home
from yearsleft.storage import derived_sources, working_database


@pytest.fixture(scope="session")
def home(made_up_home, tmp_path_factory):
    return Home.at(shutil.copytree(made_up_home.root, tmp_path_factory.mktemp("refusing") / "home"))


@pytest.fixture
def refused(home):
    """Runs a command that must fail and change nothing, and gives what it said."""

    def state():
        with working_database.transaction(home.working) as connection:
            return derived_sources.kinds(connection), home.published.stat().st_mtime_ns

    def run_refused(*arguments):
        before = state()
        said = run(*arguments, "--home", home.root, fails=True).stderr
        assert state() == before
        return said

    return run_refused

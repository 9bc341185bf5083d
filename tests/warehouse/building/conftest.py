import shutil

import pytest

import yearsleft
from tests.made_up import hmd_life_tables, write
from yearsleft.home import Home


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    sweden = write(folder / "sweden.txt", hmd_life_tables({2000: 1}))
    return yearsleft.build(sweden, home=folder / "home")


@pytest.fixture
def home(first_build, tmp_path):
    """A home of the test's own, with Sweden published."""
    return Home.at(shutil.copytree(first_build.published.parent, tmp_path / "it's a {{ höme }}"))


@pytest.fixture
def norway(tmp_path):
    return write(tmp_path / "norway.txt", hmd_life_tables({2000: 1}, place="Norway"))

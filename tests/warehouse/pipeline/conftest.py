import shutil

import pytest

import yearsleft
from tests.support.made_up import hmd_life_tables, write
from yearsleft.home import Home


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    sweden = write(folder / "sweden.txt", hmd_life_tables({2000: 1}))
    summary = yearsleft.build(sweden, home=folder / "it's a {{ höme }}")
    shutil.copytree(summary.published.parent, folder / "untouched")
    return summary


@pytest.fixture
def home(first_build):
    """A fresh home with Sweden published."""
    root = first_build.published.parent
    shutil.rmtree(root)
    return Home.at(shutil.copytree(root.with_name("untouched"), root))


@pytest.fixture
def norway(tmp_path):
    return write(tmp_path / "norway.txt", hmd_life_tables({2000: 1}, place="Norway"))

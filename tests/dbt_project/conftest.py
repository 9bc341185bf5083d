import pytest

from tests.support.installing import contents
from tests.support.made_up import hmd_by_sex, hmd_life_tables, write
from tests.support.plain_dbt import STEPS, shell
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options


@pytest.fixture(scope="session")
def ran(site, tmp_path_factory):
    """A folder in which Sweden and Norway were loaded, and the manual's dbt commands ran."""
    folder, before = tmp_path_factory.mktemp("plain") / "why? #1", contents(site)
    files = [
        write(folder / "sweden.txt", hmd_life_tables({2000: 1, 2001: 0.9})),
        write(folder / "swedes.txt", hmd_by_sex("Population size", {2001: range(222, 0, -2)})),
        write(folder / "norway.txt", hmd_life_tables({2000: 1}, place="Norway")),
    ]
    building.load(Home.at(folder / "yearsleft-data"), files, Options())
    assert "WARN" not in shell(STEPS, folder, site).replace("WARN=0", "")
    assert contents(site) == before
    return folder

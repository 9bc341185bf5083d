"""One build of faulty, sound and simulated tables."""

import pytest

import yearsleft
from tests.dbt_project.checks import inputs, simulations
from tests.support.defining import define
from tests.support.made_up import write
from tests.support.running import rows
from tests.support.siler import keyed
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options


@pytest.fixture(scope="session")
def gate_home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gate")
    home = Home.at(folder / "home")
    for source, frames in {
        "kinds": [*inputs.IMPOSSIBLE, *inputs.DOUBTFUL, *inputs.SOUND],
        "base": inputs.BASE,
        "cohorts": [write(folder / "cohorts.txt", inputs.cohorts())],
        "damaged": simulations.damaged_tables(),
        "small counts": simulations.small_areas(["deaths", "population"]),
        "small rates": simulations.small_areas(["mx"]),
        "draws": simulations.draws_of_one_area(),
    }.items():
        building.load(home, list(frames), Options(source=source))

    confirmed = keyed(inputs.ABRIDGED, "confirmed", *inputs.COUNTS, year="2016-2018")
    building.load(home, [confirmed], Options("kinds", columns={"exposures": "population"}))
    # A file that is edited twice: into other columns and years, and then in a year alone.
    for columns, year in ((["mx"], 2020), (inputs.COUNTS, 2091), (inputs.COUNTS, 2020)):
        table = inputs.OF_MEN if "mx" in columns else inputs.ABRIDGED
        text = keyed(table, "edited", *columns, year=year).to_csv(index=False)
        building.load(home, [write(folder / "edited.csv", text)], Options(source="kinds"))
    for start in (2015, 2017):
        define(home, f"from {start}", "base", start, 2030, assumption="constant")
    yearsleft.build(home=home.root, quiet=True)
    return home


@pytest.fixture(scope="session")
def gate(gate_home):
    with yearsleft.connect(gate_home.root) as connection:
        yield connection


@pytest.fixture(scope="session")
def issues(gate):
    """A place's issues of its life tables and populations, each with its reason."""

    def of(place, severity="warning", where="true"):
        sql = f"""select issue, reason from data_issues
            where source = 'kinds' and location = ? and severity = ? and {where}
                and view_name in ('life_tables', 'population') and issue != 'no_reference_date'"""
        return dict(rows(gate, sql, place, severity))

    return of


@pytest.fixture(scope="session")
def e0(gate):
    def of(place, sex="female", year=2020):
        sql = "select max(e0) from ageing where (source, location, sex, year) = ('kinds', ?, ?, ?)"
        return rows(gate, sql, place, sex, year)[0][0]

    return of

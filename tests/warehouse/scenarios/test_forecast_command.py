"""What `forecast` refuses and says. Only the README's example needs dbt."""

import re
import shlex
import shutil

import pytest

import yearsleft
from tests.support.in_process import run
from tests.support.installing import CHECKOUT
from yearsleft.scenarios.forecast_definition import years_of
from yearsleft.scenarios.forecast_notes import notes_on


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("rates --from periods", "rates is the name of a loaded source"),
        ("faster --from periods", "faster is the name of a scenario"),
        ("new --from wpp1900", "'wpp1900' is not a loaded source"),
        ("new --from likely", "is a forecast, not a loaded source"),
        ("new --from models", "has no life table from birth"),
        ("new --from periods --model leecarter", "Did you mean lee-carter"),
        ("new --from periods --location JPN,Cambodia", "Did you mean KHM (Cambodia)?"),
        ("new --from periods --fit-from 1900", "which run from 1990 to 2020"),
        ("new --from periods --fit-until 1980", "--fit-until 1980 is outside"),
        ("likely --from periods --fit-until 2025", "Its projections are never fitted on"),
        ("new --from periods --fit-from 2010 --fit-until 2000", "2010 is after --fit-until 2000"),
        ("new --from periods --fit-from 2016 --location AFG", "outside periods's data for AFG"),
        ("new --from periods --skip-years 1990-2019", "none of its life tables is left"),
        ("new --from periods --skip-years 2022-2020", "not a year or a range"),
        ("new --from periods --until 2019", "--until 2019 must be from 2020"),
        ("new --from periods --until 3000", "to 2520"),
        ("new --from periods --paths 0", "--paths 0 must be a whole number from 10"),
        ("new --from periods --seed -1", "--seed -1 must be"),
        ("new", "needs --from"),
        ("--from periods", "Give the forecast's name"),
        ("likely --from periods --remove", "one at a time"),
        ("faster --remove", "No forecast is called 'faster'"),
    ],
)
def test_a_forecast_is_refused_before_anything_is_stored(refused, arguments, cause):
    assert cause in refused("forecast", *arguments.split())


def test_a_forecasts_name_is_its_own(refused, made_up_home):
    file = made_up_home.root.parent / "odd" / "ex.txt"
    assert "likely is a forecast's name" in refused("load", file, "--source", "likely")
    assert "forecast likely --remove" in refused("unload", "likely")
    scenario = ["scenario", "likely", "--from", "periods", "--start", 2005, "--constant"]
    assert "likely is the name of a forecast" in refused(*scenario)


def test_python_refuses_a_year_that_is_no_whole_number(home):
    with pytest.raises(yearsleft.YearsleftError, match="must be a whole number"):
        yearsleft.forecast("new", "periods", fit_until=2009.5, home=home.root)


@pytest.mark.parametrize(
    "given", ["2020-2022", "2022, 2020:2021", ["2020", "2021-2022"], range(2020, 2023)]
)
def test_years_to_skip_may_be_ranges_and_lists(given):
    assert years_of(given) == [2020, 2021, 2022]


def test_a_back_test_is_listed_with_its_errors_and_coverage(home):
    assert "The poisson model, fitted on" in run("forecast", "--home", home.root).stdout
    listed = run("forecast", "trial", "--list", "--home", home.root).stdout
    assert re.search(r"\npoadr +10 +2 +0\.\d+ +\S+ +\d+% +\d+%", listed)
    assert "coverage" not in run("forecast", "likely", "--list", "--home", home.root).stdout


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("likely", "too few years to fit: AFG."),
        ("of_counts", "could not be fitted as asked for town."),
        ("of_counts", "far too narrow"),
        ("of_counts", "worse than its trend for city."),
    ],
)
def test_the_notes_name_the_places_that_need_care(home, name, note):
    assert note in " ".join(notes_on(name, None, home))


def test_the_readmes_forecast_gives_the_table_below_it(sample_home, tmp_path, monkeypatch):
    monkeypatch.setenv("YEARSLEFT_HOME", str(shutil.copytree(sample_home, tmp_path / "home")))
    readme = (CHECKOUT / "README.md").read_text(encoding="utf-8")
    example = r"```sh\nyearsleft (forecast .*?)\nyearsleft (query .*?)```\s+```text\n(.*?)```"
    forecast, query, table = re.search(example, readme, re.DOTALL).groups()
    assert "uncertainty of mortality alone" in run(*shlex.split(forecast)).stderr
    assert run(*shlex.split(query)).stdout == table

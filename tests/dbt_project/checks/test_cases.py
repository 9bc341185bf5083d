"""The reference data's made-up inputs and publishers' files, each against its known answer."""

import csv
import shlex

import pandas as pd
import pytest

import yearsleft
from tests.support.defining import define
from tests.support.in_process import run
from tests.support.made_up import write
from tests.support.running import column, row, rows, value
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options

CAUSES = """select count(*) from data_issues
    where source = ? and severity = 'warning' and view_name in ('life_tables', 'population')"""


@pytest.fixture(scope="module")
def expected(reference):
    with (reference / "cases" / "EXPECTED.tsv").open(encoding="utf-8") as lines:
        checks = csv.DictReader(lines, delimiter="\t")
        return [
            check | {"source": f"{check['files']} {check['options']}".strip()} for check in checks
        ]


@pytest.fixture(scope="module")
def built(reference, expected, tmp_path_factory):
    """A connection with a source for each case, and the cases that a build refuses."""
    folder, numbers = tmp_path_factory.mktemp("cases"), reference / "cases" / "numbers"
    home = Home.at(folder / "home")

    def load(source, *arguments):
        run("load", *arguments, "--source", source, "--home", home.root)

    for source, check in {check["source"]: check for check in expected}.items():
        for names in check["files"].split(" + "):
            paths = [reference / name for name in names.split()]
            load(source, *paths, *shlex.split(check["options"]))
    for name in ("one_bad_of_101", "scenario_base", "control_0_1_4", "control_mx_typo"):
        load(name, numbers / f"{name}.csv")
    load("first", numbers / "restored_first.csv")
    for name in ("first", "second", "first"):
        load("restored", write(folder / "t.csv", (numbers / f"restored_{name}.csv").read_bytes()))
    define(home, "constant", "scenario_base", 2020, 2030, assumption="constant")
    areas = pd.read_csv(reference / "expected" / "r_packages" / "phe_input.csv")
    areas["ax"] = areas.age.map({0: 0.1, 1: 2}).fillna(2.5)
    building.load(home, [areas], Options("phe", sex="both", year=2020))

    with pytest.raises(yearsleft.DataTestError) as refusal:
        yearsleft.build(home=home.root, quiet=True)
    # The command that the message names must be enough.
    [cure] = [line for line in str(refusal.value).splitlines() if line.startswith("  yearsleft ")]
    run(*shlex.split(cure)[1:])
    yearsleft.build(home=home.root, quiet=True)
    with yearsleft.connect(home.root) as connection:
        yield connection, cure


def test_every_expected_answer_holds(built, expected):
    db, cure = built
    wrong = []
    for check in expected:
        source, choices = check["source"], check["expected"].split(" or ")
        sql = "select {value} from {view} where source = ? and {where}".format(**check)
        found, tolerance = value(db, sql, source), float(check["tolerance"] or 0)
        outcomes = {"refusal": source in cure, "warning": value(db, CAUSES, source) > 0}
        if not any(
            outcomes[choice]
            if choice in outcomes
            else found is not None and abs(found - float(choice)) <= tolerance
            for choice in choices
        ):
            wrong.append((source, found))
    assert len(expected) >= 76
    assert wrong == []


def test_the_controls(built):
    assert [value(built[0], CAUSES, f"control_{name}") for name in ("0_1_4", "mx_typo")] == [0, 1]


def test_one_bad_table_of_101_is_withheld(built):
    sql = "select count(*), count(e0) from ageing where source = 'one_bad_of_101'"
    assert (*row(built[0], sql), value(built[0], CAUSES, "one_bad_of_101")) == (101, 100, 1)


def test_a_file_that_is_put_back_is_published(built):
    sql = "select * exclude (source) from ageing where source = ? order by all"
    assert rows(built[0], sql, "restored") == rows(built[0], sql, "first") != []


def test_a_scenario_is_its_base_before_its_start(built):
    sql = "select e0 from ageing where source = ? and year < 2020 order by year"
    assert column(built[0], sql, "constant") == column(built[0], sql, "scenario_base") != []


def test_a_period_of_seven_thousand_years_is_refused(reference, tmp_path):
    path = reference / "cases" / "numbers" / "period_typo.csv"
    done = run("build", path, "--home", tmp_path, fails=True)
    assert (done.exit_code, "line 40: 2015-9019" in done.stderr) == (3, True)


def test_our_limits_are_those_of_phes_package(built, reference):
    compared, worst = row(
        built[0],
        """select count(*), max(greatest(
            abs(ours.ex - phe.ex), abs(lower_95 - lower95), abs(upper_95 - upper95)))
        from life_expectancy_intervals as ours
        join read_csv(?) as phe on ours.location = phe.area and ours.age = phe.age
        where source = 'phe' and phe.ex is not null""",
        str(reference / "expected" / "r_packages" / "phe_life_expectancy.csv"),
    )
    print(compared, worst)
    assert compared == 60
    assert worst < 1e-6


def test_where_that_package_gives_nothing_we_warn(built):
    sql = """select location, issue from data_issues
        where source = 'phe' and severity = 'warning' and view_name = 'life_tables' order by all"""
    assert rows(built[0], sql) == [
        ("hamlet", "small_population"),
        ("no_old_deaths", "few_deaths_in_open_group"),
    ]

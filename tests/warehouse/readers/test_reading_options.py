"""An option wins or is refused, and the advice of a refusal leads to the right table."""

import json
import shlex

import pytest

from tests.support import made_up
from tests.support.in_process import run
from tests.support.made_up import write
from tests.support.own_tables import age_labels, as_csv, as_workbook
from tests.support.publishers import GROUPS, people
from tests.support.running import rows
from yearsleft.home import Home
from yearsleft.query.connections import open_read_only

LABELS = age_labels(GROUPS)
WOMEN, MEN = (people(sex, 2020, GROUPS) for sex in ("female", "male"))
BY_SEX = [["age", "Males", "Females"], *zip(LABELS, MEN, WOMEN, strict=True)]
TITLED = as_csv(BY_SEX, title=["Population, Sweden, 2020"])
BARE = as_csv([["age", "value"], *zip(LABELS, WOMEN, strict=True)])
HMD = made_up.hmd_life_tables({2000: 1, 2001: 1})


def long(*places, year=2020, name="country"):
    body = [[p, year, "F", *row] for p in places for row in zip(LABELS, WOMEN, strict=True)]
    return as_csv([[name, "year", "sex", "age", "pop"], *body])


def said(file, *keys):
    return [tuple(table[key] for key in keys) for table in file["tables"]]


def test_a_sex_chooses_its_block(inspected):
    file = inspected("t.csv", TITLED, "--sex", "female")
    assert said(file, "sex", "cells", "check") == [("female", "C3:C19", {"total": sum(WOMEN)})]
    assert file["not_used"] == ["the tables beside --sex female"]


@pytest.mark.parametrize(
    ("content", "options", "key", "values"),
    [
        (long("Narnia"), "--location XXA", "location", ["XXA"]),
        (long("Sweden", "Norway"), "--location NOR", "location", ["Norway"]),
        (TITLED, "--year 2019", "year", [2019] * 2),
        (TITLED, "--measure exposures", "measure", ["exposures"] * 2),
        (TITLED, "--sex both", "sex", ["female", "male"]),
        (TITLED, "--ignore Males", "sex", ["female"]),
        (long("A", "B", name="kind"), "--only kind=B --location X", "cells", ["E19:E35"]),
        (HMD, "--year 2001", "year", [2001]),
    ],
    ids=lambda each: each if isinstance(each, str) and each.startswith("--") else "",
)
def test_an_option_wins(inspected, content, options, key, values):
    assert [each for (each,) in said(inspected("t.txt", content, *options.split()), key)] == values


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (long("Sweden"), "--sex male"),
        (long("Sweden"), "--year 2019"),
        (long("Sweden"), "--location NOR"),
        (long("Sweden"), "--measure deaths"),
        (long("Sweden", "Norway"), "--location XXA"),
        (long("Sweden", year="2020-07-01"), "--reference-date january"),
        (TITLED, "--location NOR"),
        (TITLED, "--column population_female=Males"),
        (TITLED, "--ignore Boys"),
        (long("Sweden"), "--only country=Chile"),
        (HMD, "--sex male"),
        (HMD, "--location XXA"),
        (HMD, "--per 1000"),
    ],
    ids=lambda each: each if each.startswith("--") else "",
)
def test_an_option_that_contradicts_the_file_is_refused(inspected, content, options):
    assert options.split()[0] in inspected("t.txt", content, *options.split(), fails=True)


@pytest.mark.parametrize("name", ["population.csv", "SWE.Population.csv"])
def test_a_files_name_does_not_overrule_the_reference_date(inspected, name):
    file = inspected(name, long("Sweden"), "--reference-date", "july")
    assert said(file, "reference_date") == [("2020-07-01",)]


@pytest.mark.parametrize(("options", "day"), [([], "07"), (["--reference-date", "january"], "01")])
@pytest.mark.parametrize("place", ["Azerbaijan", "Svalbard_JanMayen", "jan_mayen"])
def test_a_places_name_is_not_january(inspected, place, options, day):
    text = made_up.wpp_population([2000])
    file = inspected(f"WPP2024_Population_{place}.csv", text, *options)
    assert set(said(file, "reference_date")) == {(f"2000-{day}-01",)}


def test_hmds_code_in_the_path_wins_over_a_title(inspected):
    assert set(said(inspected("SWE.Population.csv", TITLED), "location")) == {("SWE",)}


def test_an_option_that_one_file_needs_leaves_the_others_as_they_are(tmp_path):
    files = [write(tmp_path / "a.csv", long("Sweden")), write(tmp_path / "pop.csv", BARE)]
    options = ["--sex", "both", "--year", "1999", "--location", "X", "--json"]
    report = json.loads(run("inspect", *files, *options).stdout)
    found = [said(file, "location", "sex", "year") for file in report["files"]]
    assert found == [[("Sweden", "female", 2020)], [("X", "both", 1999)]]
    assert "such as a.csv, are read as they are labelled" in report["notes"][0]


def test_each_choice_from_a_file_is_a_load_of_its_own(tmp_path):
    path = write(tmp_path / "fltper.txt", HMD)
    done = [run("load", path, "--year", year, "--home", tmp_path) for year in (2000, 2001, 2001)]
    assert ["Already loaded" in each.stderr for each in done] == [False, False, True]
    with open_read_only(Home.at(tmp_path).working) as raw:
        assert rows(raw, "select year from raw.schedules order by 1") == [(2000,), (2001,)]


def test_one_refusal_has_all_that_is_missing_and_its_command_works(tmp_path):
    mx = made_up.rates(GROUPS)
    text = as_csv([["age", "mx"], *zip(LABELS, (1000 * each for each in mx), strict=True)])
    path = write(tmp_path / "my table.csv", text)
    refusal = run("load", path, "--source", "s", "--home", tmp_path / "h", fails=True).stderr
    filled = {"CODE": "X", "SEX": "male", "YEAR": "2020", "N": "1000"}
    run(*(filled.get(word, word) for word in shlex.split(refusal.splitlines()[-1])[1:]))
    with open_read_only(Home.at(tmp_path / "h").working) as raw:
        [found] = rows(raw, "select source, amounts from raw.schedules, raw.files")
    assert found == ("s", pytest.approx(mx))


def test_headings_that_are_not_understood_get_no_sex_from_an_option(inspected):
    text = as_csv([["", "Panowie", "Panie"], ["age", "pop", "pop"], *BY_SEX[1:]])
    options = ["t.csv", text, "--location", "X", "--year", "2020"]
    assert "--sex" not in inspected(*options, fails=True)
    assert "--label Panowie=SEX" in inspected(*options, "--sex", "female", fails=True)
    file = inspected(*options, "--label", "Panowie=male", "--label", "Panie=female")
    assert said(file, "sex", "cells") == [("female", "C3:C19"), ("male", "B3:B19")]


def test_the_whole_country_can_be_chosen_among_its_regions(inspected):
    body = [["CHL", region, *row] for region in (0, 10) for row in BY_SEX[1:]]
    text = as_csv([["Country", "Region", *BY_SEX[0]], *body], title=["Deaths, 2020"])
    assert "--only Region=LABEL" in inspected("t.csv", text, fails=True)
    file = inspected("t.csv", text, "--only", "Region=0")
    assert said(file, "location", "cells") == [("CHL", "E3:E19"), ("CHL", "D3:D19")]


def test_headings_can_be_said_to_be_places(inspected):
    text = as_csv([["age", "Narnia", "Gondor"], *BY_SEX[1:]], title=["Deaths, men, 2020"])
    assert "--column location=header" in inspected("t.csv", text, fails=True)
    file = inspected("t.csv", text, "--column", "location=header")
    assert said(file, "location", "cells") == [("Narnia", "B3:B19"), ("Gondor", "C3:C19")]


def test_what_is_not_used_is_listed(tmp_path):
    body = [[age, n, "..", 1.5] for age, n in zip(LABELS, WOMEN, strict=True)]
    book = {
        "Read me": [["Made up"]],
        "Women": [["Deaths, Chile"], ["Age", 2020, 2021, "Odds"], *body, ["Mean age", 70.1]],
    }
    path = write(tmp_path / "t.xlsx", as_workbook(book))
    loading = run("load", path, "--home", tmp_path / "home").stderr
    shown = run("inspect", path, "--home", tmp_path / "other").stdout
    for text in (loading, shown):
        assert all(part in text for part in ("sheet Read me", "column Odds", "2021", "Mean age"))
    assert f"Chile female 2020 deaths 0 to 80+ (17) Women!B3:B19 total {sum(WOMEN):,}" in " ".join(
        shown.split()
    )
    assert not (tmp_path / "other").exists()


@pytest.mark.parametrize("measure", ["mx", "qx", "lx"])
def test_the_check_figure_is_near_the_textbooks(inspected, measure):
    ages = made_up.ABRIDGED_AGES
    table = made_up.life_table(ages, made_up.rates(ages))
    text = as_csv([["age", measure], *([a, r[measure]] for a, r in zip(ages, table, strict=True))])
    [found] = inspected("Chile men 2020.csv", text)["tables"]
    assert found["check"]["e0"] == pytest.approx(table[0]["ex"], abs=0.15)


@pytest.mark.parametrize(
    ("name", "old", "new", "place"),
    [
        ("t.txt", "Sweden, Life tables", "CA: California, Lifetables", ("CA", "California")),
        ("t.txt", "Last modified", "JMD(IPSS) Last modified", ("SWE", "Sweden")),
        ("chmd_fltper_1x1.txt", "Sweden", "Canada", ("CAN", "Canada")),
    ],
)
def test_a_sibling_database_is_not_cited_as_hmd(read, name, old, new, place):
    provenance, raw = read(name, HMD.replace(old, new))
    assert (provenance.source, provenance.citation) == ("user", None)
    assert [(each["location"], each["location_name"]) for each in raw["places"]] == [place]

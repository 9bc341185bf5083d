import gzip
import re
from datetime import date

import pytest

from tests.support.made_up import (
    ABRIDGED_AGES,
    SINGLE_AGES,
    hmd_by_sex,
    hmd_life_tables,
    rates,
    with_line,
)
from yearsleft import InputError
from yearsleft.readers.contract import UnusedFileError
from yearsleft.readers.files import inputs

TABLES = hmd_life_tables({2000: 1, 2001: 0.9})
UNTITLED = TABLES.split("\n", 2)[2]


def test_a_life_table_is_known_by_its_title_alone(read):
    provenance, tables = read("download.txt", TABLES)
    assert (provenance.source, provenance.release_date) == ("hmd", date(2022, 5, 12))
    assert provenance.licence == "CC BY 4.0"
    first, second = tables["schedules"]
    assert (first["location"], first["sex"], first["year"]) == ("SWE", "female", 2000)
    assert (second["ages"], second["amounts"]) == (SINGLE_AGES, rates(SINGLE_AGES, 0.9))


@pytest.mark.parametrize("name", ["NOR/STATS/mltper_1x1.txt", "NOR.mltper_1x1.txt"])
def test_or_by_its_path_alone(read, name):
    first = read(name, UNTITLED)[1]["schedules"][0]
    assert (first["location"], first["sex"]) == ("NOR", "male")


def test_or_by_options(read):
    provenance, tables = read("t.txt", UNTITLED, location="Oslo", sex="both")
    first = tables["schedules"][0]
    assert (provenance.source, first["location"], first["sex"]) == ("user", "Oslo", "both")


@pytest.mark.parametrize(
    ("title", "code"),
    [
        ("England and Wales, Total Population", "GBRTENW"),
        ("England and Wales, Civilian Population", "GBRCENW"),
        ("Italy ", "ITA"),
        ("The United States of America", "USA"),
    ],
)
def test_irregular_titles(read, title, code):
    tables = read("t.txt", hmd_life_tables({2000: 1}, place=title))[1]
    assert tables["schedules"][0]["location"] == code


@pytest.mark.parametrize("stamp", ["18 Dec 2015", "18-Dec-2015, MPv5 (May07)", "2015-12-18"])
def test_release_dates(read, stamp):
    provenance, _ = read("t.txt", hmd_life_tables({2000: 1}, released=stamp))
    assert provenance.release_date == date(2015, 12, 18)


def test_grouped_ages_and_years(read):
    [table] = read("t.txt", hmd_life_tables({"1751-1754": 1}, ages=ABRIDGED_AGES))[1]["schedules"]
    assert (table["year"], table["year_span"], table["mid_year"]) == (1751, 4, 1752.5)
    assert (table["ages"], table["is_single_age"]) == (ABRIDGED_AGES, False)


def test_a_change_of_territory_keeps_the_new_one(read):
    text = hmd_by_sex("Population size", {"1959-": [1] * 111, "1959+": [5] * 111})
    found = {
        (each["sex"], each["reference_date"], each["amounts"][0])
        for each in read("Population.txt", text)[1]["schedules"]
    }
    day = date(1959, 1, 1)
    assert found == {("female", day, 5), ("male", day, 5), ("both", day, 10)}


def test_a_dot_is_missing_and_not_zero(read):
    [table] = read("t.txt", hmd_life_tables({1914: None}))[1]["schedules"]
    assert table["amounts"] == [None] * 111


def test_a_pooled_file(read):
    header, *lines = UNTITLED.splitlines()
    pooled = [f"PopName {header}", *(f"{code} {line}" for code in ("AUS", "AUT") for line in lines)]
    tables = read("fltper_1x1.txt", "\n".join([*pooled, ""]))[1]
    assert [each["location"] for each in tables["schedules"]] == ["AUS", "AUS", "AUT", "AUT"]


@pytest.mark.parametrize(
    "saved",
    [
        TABLES.replace("\n", "\r\n").encode("utf-8-sig"),
        TABLES.encode("utf-16"),
        TABLES.rstrip().encode(),
        (TABLES + "\n \n").encode(),
        gzip.compress(TABLES.encode()),
    ],
    ids=["Windows", "UTF-16", "no last line break", "empty lines", "gzip"],
)
def test_however_it_was_saved(read, saved):
    assert read("t.txt", saved) == read("clean.txt", TABLES)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (TABLES[:-40], 225, "found 7 columns"),
        (TABLES[:-2], 225, "inside its last number"),
        ("\n".join(TABLES.split("\n")[:150]) + "\n", 150, "stops at age 35"),
        (with_line(TABLES, 200, lambda line: line.replace("0.50", "0,50")), 200, "not a number"),
        (with_line(TABLES, 200, lambda line: line.replace("0.50", " inf")), 200, "not a number"),
        (with_line(TABLES, 9, lambda line: line.replace("2000", "20x0")), 9, "not a year"),
        (with_line(TABLES, 3, lambda line: line.replace("ax", "px")), 3, "header should be"),
        (with_line(TABLES, 3, None), 3, "header .* is missing"),
        ("<!DOCTYPE html>\n<html>Log in</html>", 1, "web page"),
        ("", 1, "empty"),
        (TABLES.replace("Females", "Males"), 1, "the name says female"),
        (TABLES.replace("Sweden", "Norway"), 1, "the path says SWE"),
        (TABLES.replace("Sweden", "Stockholm"), 1, "--location"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_a_bad_file_is_refused_with_name_line_and_cause(read, monkeypatch, text, line, cause):
    monkeypatch.setattr(inputs, "BLOCK_CHARACTERS", 10_000)  # lines are counted across blocks
    with pytest.raises(InputError, match=rf"SWE\.fltper_1x1\.txt, line {line}: .*{cause}"):
        read("SWE.fltper_1x1.txt", text)


@pytest.mark.parametrize(
    ("line", "change", "issue", "detail"),
    [
        (130, None, "missing_ages", "line 130: found age 16 where age 15 should come"),
        (130, lambda line: f"{line}\n{line}", "duplicate_ages", "line 131: age 15 .* on line 130"),
        (200, lambda line: line.replace("0.50", "-0.5"), "negative_values", "line 200: .*-0.5"),
    ],
)
def test_a_faulty_year_is_left_out_and_reported(read, line, change, issue, detail):
    tables = read("t.txt", with_line(TABLES, line, change))[1]
    assert [each["year"] for each in tables["schedules"]] == [2000]
    [fault] = tables["faults"]
    assert (fault["year"], fault["issue"]) == (2001, issue)
    assert re.match(detail, fault["detail"])


def test_a_file_with_no_sound_table_is_refused(read):
    with pytest.raises(InputError, match=r"line 19: .*where age 15 should come"):
        read("t.txt", with_line(hmd_life_tables({2000: 1}), 19, None))


def test_a_cohort_table_is_not_taken_for_a_period_one(read):
    provenance, tables = read("fltper_1x1.txt", TABLES.replace("(period", "(cohort"))
    assert (provenance.contents, provenance.last_estimate_year) == (
        "cohort life table, SWE, female",
        2021,
    )
    first = tables["schedules"][0]
    assert (first["measure"], first["amounts"][-1]) == ("cohort_life_table", 1)


def test_cohort_rates_keep_their_unobserved_ages(read):
    text = hmd_by_sex("Death rates", {1990: [0.01] * 30 + [None] * 81})
    for name, content in (
        ("rates.txt", text.replace("(period", "(cohort")),
        ("SWE.cMx_1x1.txt", text.split("\n", 2)[2]),
    ):
        first = read(name, content)[1]["schedules"][0]
        assert (first["measure"], first["amounts"][29:31]) == ("cohort_rates", [0.01, None])


@pytest.mark.parametrize(
    ("name", "title", "kind"),
    [
        ("a.txt", "Life tables (cohort 5x1)", "grouped"),
        ("a.txt", "Exposure to risk (cohort 1x1)", "counts"),
        ("cMx_1x10.txt", "Sweden", "grouped"),
    ],
)
def test_other_cohort_files_are_passed_over(read, name, title, kind):
    with pytest.raises(UnusedFileError, match=kind):
        read(name, TABLES.replace("Life tables (period 1x1)", title))


def test_a_cohorts_risk_above_1_is_refused(read):
    with pytest.raises(InputError, match="line 114: qx is above 1"):
        read("a.txt", TABLES.replace("(period", "(cohort").replace("1.000000", "1.500000"))

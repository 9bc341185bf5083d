import gzip
import io
import random
import zipfile
from datetime import date

import openpyxl
import pytest

from tests.support.made_up import ABRIDGED_AGES, rates, with_line, wpp_life_tables, wpp_population
from yearsleft import InputError
from yearsleft.readers.contract import UnusedFileError

NAME = "WPP2019_Life_Table_Medium.csv"
TABLES = wpp_life_tables({"1950-1955": 1, "1955-1960": 0.9}, place=(158, "China, Taiwan"))


def as_of_2024(text, iso3="NAM", iso2="NA"):
    """The columns that 2022 added, and its byte-order mark."""
    header, *lines = text.splitlines()
    added = [f"SortOrder,Notes,ISO3_code,ISO2_code,{header}"]
    return "\n".join([*added, *(f",,{iso3},{iso2},{line}" for line in lines), ""]).encode(
        "utf-8-sig"
    )


def zipped(name, text):
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, text)
    return stored.getvalue()


def test_2019_has_periods_and_gets_iso_codes(read):
    provenance, tables = read(NAME, TABLES)
    assert (provenance.source, provenance.last_estimate_year) == ("wpp2019", 2020)
    first = tables["schedules"][0]
    assert (first["location"], first["sex"]) == ("TWN", "female")
    assert (first["year"], first["year_span"], first["mid_year"]) == (1950, 5, 1953)
    assert (first["ages"], first["amounts"]) == (ABRIDGED_AGES, rates(ABRIDGED_AGES))
    assert tables["places"][0]["location_name"] == "China, Taiwan"


def test_2017_closes_populations_at_80_or_at_an_unmarked_100(read):
    early = wpp_population([1989], ages=range(81))
    late = wpp_population([1990], ages=range(101)).replace("100+,100,-1", "100,100,1")
    provenance, tables = read(
        "WPP2017_PopulationBySingleAgeSex.csv", early + late.split("\n", 1)[1]
    )
    assert (provenance.source, provenance.last_estimate_year) == ("wpp2017", 2015)
    assert {(t["year"], t["ages"][-1]) for t in tables["schedules"]} == {(1989, 80), (1990, 100)}


def test_2024_complete_tables(read):
    text = wpp_life_tables({2023: 1}, (516, "Namibia"), ["male"], ages=range(101))
    provenance, tables = read("WPP2024_Life_Table_Complete_Medium_Male.csv", as_of_2024(text))
    [table] = tables["schedules"]
    assert (provenance.source, provenance.last_estimate_year) == ("wpp2024", 2023)
    assert (table["location"], table["year_span"], table["is_single_age"]) == ("NAM", 1, True)


@pytest.mark.parametrize(("series", "month"), [("Population", 7), ("Population1January", 1)])
def test_population_is_in_persons_and_dated_by_the_files_name(read, series, month):
    text = as_of_2024(wpp_population([2000], (5507, "An aggregate"), women=1222.011), "", "")
    women = read(f"WPP2024_{series}ByAge5GroupSex_Medium.csv", text)[1]["schedules"][0]
    assert (women["location"], women["sex"]) == ("5507", "female")
    assert (women["amounts"][0], women["reference_date"]) == (1_222_011, date(2000, month, 1))


def test_a_renamed_population_of_2024_is_ambiguous(read):
    with pytest.raises(InputError, match="1 January or 1 July"):
        read("WPP2024_people.csv", wpp_population([2000]))


def test_a_renamed_file_needs_its_revision(read):
    with pytest.raises(InputError, match="--source wpp2024"):
        read("tables.csv", TABLES)
    assert read("tables.csv", TABLES, source="wpp2019") == read(NAME, TABLES)


def shuffled(text):
    header, *lines = text.splitlines()
    return "\n".join([header, *random.Random(1).sample(lines, len(lines)), ""])


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        (f"{NAME}.gz", gzip.compress(TABLES.encode())),
        ("WPP2019-CSV-data.zip", zipped(NAME, TABLES)),
        (NAME, shuffled(TABLES)),
        (NAME, TABLES.replace("\n", "\r\n") + ",,,\r\n"),
        (NAME, TABLES.replace(",", ";").replace("; ", ", ").replace(".", ",")),
        (NAME, TABLES + TABLES.split("\n", 1)[1].replace("Medium", "High")),
    ],
    ids=["gzip", "zip", "any order", "Windows", "decimal commas", "other variants"],
)
def test_however_it_was_saved(read, name, saved):
    assert read(name, saved) == read(f"clean/{NAME}", TABLES)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (TABLES[:-50], 133, "found 13 columns"),
        (with_line(TABLES, 133, None), 132, "stops at age 95"),
        (with_line(TABLES, 7, lambda line: line.replace(",0.", ",O.", 1)), 7, "mx .* not a number"),
        (with_line(TABLES, 7, lambda line: line.replace("1955,1,", "1955,7,")), 7, "SexID"),
        (TABLES.replace("AgeGrpStart", "Start"), 1, "lacks AgeGrpStart"),
        (TABLES.split("\n")[0] + "\n", 2, "no rows"),
        (gzip.compress(TABLES.encode())[:-200], r"\d+", "truncated"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_a_bad_file_is_refused_with_name_line_and_cause(read, content, line, cause):
    with pytest.raises(InputError, match=rf"{NAME}, line {line}: .*{cause}"):
        read(NAME, content)


def test_a_table_with_a_gap_is_left_out_and_reported(read):
    tables = read(NAME, with_line(TABLES, 5, None))[1]
    [fault] = tables["faults"]
    assert (len(tables["schedules"]), fault["sex"], fault["year"]) == (5, "male", 1950)
    assert fault["detail"].startswith("line 5: found age 15 where age 10 should come")


def test_a_cut_inside_the_last_total_is_noticed(read):
    with pytest.raises(InputError, match=r"line 22: .*truncated"):
        read("WPP2019_PopulationByAgeSex_Medium.csv", wpp_population([2000], women=30.5)[:-5])


def test_percentages_are_not_taken_for_people(read):
    with pytest.raises(UnusedFileError, match="percentages"):
        read("WPP2024_PopulationByAge5GroupSex_Percentage_Medium.csv", wpp_population([2000]))


def test_the_location_workbook(read):
    workbook, stored = openpyxl.Workbook(), io.BytesIO()
    sheet = workbook.create_sheet("DB")
    sheet.append(["LocID", "ISO3_Code", "LocTypeName", "SubRegName", "GeoRegName"])
    sheet.append([392, "JPN", "Country/Area", "Eastern Asia", "Asia"])
    workbook.save(stored)
    [japan] = read("WPP2019_F01_LOCATIONS.xlsx", stored.getvalue())[1]["un_locations"]
    assert (japan["un_code"], japan["subregion"], japan["region"]) == (392, "Eastern Asia", "Asia")
    with pytest.raises(InputError, match="truncated or damaged"):
        read("WPP2019_F01_LOCATIONS.xlsx", stored.getvalue()[:-100])

from datetime import date, datetime

import pytest

from tests.support.made_up import ABRIDGED_AGES, FIVE_YEAR_AGES, life_table, rates, with_line
from tests.support.own_tables import age_labels, as_csv, as_workbook
from yearsleft import InputError, YearsleftError

LABELS, MX = age_labels(ABRIDGED_AGES), rates(ABRIDGED_AGES)
PEOPLE = [1000.0 + age for age in ABRIDGED_AGES]
WHOSE = {"location": "X", "sex": "female", "year": 2000}


def table(labels=LABELS, title=(), delimiter=",", number=str, **columns):
    rows = [["age", *columns], *zip(labels, *columns.values(), strict=True)]
    return as_csv(rows, delimiter, number, title)


def constant(text):
    return [text] * len(LABELS)


@pytest.fixture
def schedules(read):
    def by_measure(content, name="table.csv", **options):
        return {
            each["measure"]: each for each in read(name, content, **WHOSE | options)[1]["schedules"]
        }

    return by_measure


@pytest.mark.parametrize("spell", [str, str.upper, str.lower])
def test_lx_is_told_from_years_lived_in_any_case(schedules, spell):
    rows = life_table(ABRIDGED_AGES, MX)
    text = table(lx=[row["lx"] for row in rows], Lx=[row["Lx"] for row in rows])
    assert schedules(with_line(text, 1, spell))["lx"]["amounts"] == [row["lx"] for row in rows]


def test_dx_and_ex_are_counts_outside_a_life_table(schedules):
    found = schedules(table(Dx=[0] * len(LABELS), Ex=PEOPLE))
    assert (found["deaths"]["amounts"][0], found["exposures"]["amounts"]) == (0, PEOPLE)


@pytest.mark.parametrize(("day", "is_used"), [(None, True), ("july", True), ("january", False)])
def test_only_a_mid_year_population_serves_as_exposure(schedules, day, is_used):
    found = schedules(table(deaths=PEOPLE, population=PEOPLE), reference_date=day)
    assert ("exposures" in found) == is_used


@pytest.mark.parametrize(
    ("name", "title", "options"),
    [
        ("Deaths per 1,000 population", [], {}),
        ("rate_per_1000", [], {}),
        ("value", ["Age-specific death rates (per thousand)"], {}),
        ("mx", [], {"per": 1000}),
    ],
)
def test_rates_per_1000_where_something_says_so(schedules, name, title, options):
    text = table(title=title, **{name: [round(1000 * rate, 3) for rate in MX]})
    assert schedules(text, **options)["rates"]["amounts"] == pytest.approx(MX, rel=1e-12)


@pytest.mark.parametrize(
    ("name", "title", "options", "day"),
    [
        ("population", [], {}, None),
        ("population", ["Released 12 July 2021"], {}, None),
        ("Mid-year population", [], {}, date(2000, 7, 1)),
        ("value", ["Population on 1 January"], {}, date(2000, 1, 1)),
        ("population", [], {"reference_date": "december"}, date(2001, 1, 1)),
    ],
)
def test_a_populations_day_is_never_guessed(schedules, name, title, options, day):
    found = schedules(table(title=title, **{name: PEOPLE}), **options)["population"]
    assert (found["reference_date"], found["year"]) == (day, day.year if day else 2000)


def test_options_map_other_columns_and_labels(read):
    text = table(kön=constant("K"), år=constant(2010), döda=PEOPLE).replace("age", "ålder")
    columns = {"age": "Ålder", "sex": "kön", "year": "år", "deaths": "döda"}
    _, raw = read("x.csv", text, location="X", columns=columns, labels={"K": "female"})
    [found] = raw["schedules"]
    assert (found["sex"], found["year"], found["amounts"]) == ("female", 2010, PEOPLE)


def test_a_mapping_must_use_our_names(schedules):
    with pytest.raises(YearsleftError, match="the name before = must be ours"):
        schedules(table(döda=PEOPLE), columns={"döda": "deaths"})


DATED = [*LABELS[:1], "04-Jan", "09-May", "Oct-14", *LABELS[4:]]
REFUSED = {
    "per 1000": (table(mx=[1000 * rate for rate in MX]), 1, "--per 1000"),
    "per 100": (table(mx=[100 * rate for rate in MX]), 1, "--per 1000"),
    "not per 1000": (table(title=["Rates per 1000"], mx=MX), 2, "which no population has"),
    "qx above 1": (table(qx=[1000 * rate for rate in MX]), 2, "cannot be above 1"),
    "dates": (table(DATED, mx=MX), 3, "--label '04-Jan=1-4'"),
    "thousands": (table(delimiter=";", pop=constant("1.234")), 2, "--decimal point or"),
    "unnamed": (table(value=PEOPLE), 1, "--measure"),
    "two of a kind": (table(mx=MX, rate=MX), 1, "--column 'rates=mx'"),
    "a province": (
        table(country=constant("Canada"), province=constant("Alberta"), mx=MX),
        1,
        "--column location=province",
    ),
    "years lived": (table(Lx=PEOPLE[::-1]), 1, "--column 'lx=Lx'"),
    "a cohort": (table(cohort=constant(1900), mx=MX), 1, "by year of birth"),
    "cut short": (table(LABELS[:15], mx=MX[:15]), 16, "may be truncated"),
    "a dash": (table(deaths=["-", *PEOPLE[1:]]), 2, "--label"),
    "a long period": (table(year=constant("1990-2090"), mx=MX), 2, "--label '1990-2090=...'"),
    "a far year": (table(year=constant(9019), mx=MX), 2, "ends by 2500"),
    "a period's people": (table(year=constant("2001-2003"), pop=PEOPLE), 2, "'exposures=pop'"),
    "negative": (table(deaths=[-1, *PEOPLE[1:]]), 2, "cannot be negative"),
    "no open group": (table(range(91), pop=list(range(100, 9, -1))), 92, "--label '85=85+'"),
}


@pytest.mark.parametrize(("content", "line", "cure"), REFUSED.values(), ids=REFUSED)
def test_what_is_ambiguous_is_refused_with_its_cure(schedules, content, line, cure):
    with pytest.raises(InputError) as refusal:
        schedules(content)
    assert (refusal.value.line, cure in refusal.value.cause) == (line, True), refusal.value


@pytest.mark.parametrize("left_out", WHOSE)
def test_what_a_file_does_not_say_is_asked_for(schedules, left_out):
    with pytest.raises(InputError, match=f"--{left_out}"):
        schedules(table(mx=MX), **{left_out: None})


def test_ages_that_became_dates_can_be_restored(schedules):
    cured = dict(zip(DATED[1:4], LABELS[1:4], strict=True))
    assert schedules(table(DATED, mx=MX), labels=cured)["rates"]["ages"] == ABRIDGED_AGES
    sheet = [["year", "<1", datetime(2024, 1, 4), *LABELS[2:]], [2000, *MX]]
    with pytest.raises(InputError, match="--column '1-4=2024-01-04'"):
        schedules(as_workbook({"mx": sheet}), "x.xlsx")
    found = schedules(as_workbook({"mx": sheet}), "x.xlsx", columns={"1-4": "2024-01-04"})
    assert found["rates"]["amounts"] == MX


def test_totals_and_footnotes_are_no_ages(schedules):
    text = table(["All ages", *LABELS, "Provisional figures"], deaths=[9e9, *PEOPLE, ""])
    assert schedules(text)["deaths"]["amounts"] == PEOPLE


@pytest.mark.parametrize("label", ["UNK", "*Not stated", "Âge inconnu"])
def test_a_row_of_unknown_age_is_kept_beside_the_ages(schedules, label):
    found = schedules(table([*LABELS, label], deaths=[*PEOPLE, 7.0]))["deaths"]
    assert (found["amounts"], found["of_unknown_age"]) == (PEOPLE, 7)


def test_a_mistyped_period_can_be_corrected_by_a_label(schedules):
    text = table(year=constant("1990-2992"), mx=MX)
    assert schedules(text, labels={"1990-2992": "1990-1992"})["rates"]["year_span"] == 3


def test_a_column_of_unknown_age_is_kept_beside_the_ages(schedules):
    text = as_csv([["year", *LABELS, "Age unknown"], [2000, *PEOPLE, 7.0]])
    found = schedules(text, measure="deaths")["deaths"]
    assert (found["amounts"], found["of_unknown_age"]) == (PEOPLE, 7)


def test_a_table_that_stops_at_a_single_age_gets_an_empty_open_group(schedules):
    mx = rates(range(111))[:91]
    found = schedules(table(range(91), mx=mx))["rates"]
    assert (found["ages"][-1], found["amounts"]) == (91, [*mx, None])


def test_the_last_ex_of_a_table_that_stops_gives_the_open_groups_rate(schedules):
    rows = life_table(range(111), rates(range(111)))[:101]
    text = table(range(101), **{name: [row[name] for row in rows] for name in ("mx", "qx", "ex")})
    assert schedules(text)["life_table"]["amounts"][-1] == 1 / rows[-1]["ex"]


def test_hmdhfdplus_gives_the_last_year_end_too(read):
    header = ["Year", "Age", "OpenInterval", "Female1", "Male1", "Female2", "Male2"]
    rows = [[y, a, a == 110, y, 1, y + 1, 1] for y in (2000, 2001) for a in range(111)]
    _, raw = read("x.csv", as_csv([header, *rows]), location="X")
    women = [
        (e["reference_date"], e["amounts"][0]) for e in raw["schedules"] if e["sex"] == "female"
    ]
    assert women == [(date(year, 1, 1), year) for year in (2000, 2001, 2002)]


def test_a_siblings_csv_keeps_its_own_codes(read):
    text = table(
        delimiter=";",
        number=lambda n: f"{n:.6f}".replace(".", ","),
        PopName=constant("ALB"),
        Sex=constant("f"),
        Year=constant("2000-2004"),
        mx=MX,
    )
    provenance, raw = read("x.csv", text)
    [found], [place] = raw["schedules"], raw["places"]
    assert (provenance.source, place["location"], place["iso3"]) == ("user", "ALB", None)
    assert (found["year_span"], found["amounts"]) == (5, MX)


def uns_sheet(variant, years):
    title = [[]] * 4 + [
        ["United Nations"],
        ["Population Division"],
        ["World Population Prospects 2024"],
        ["File POP/02-3: Female population by five-year age group, 1950-2100 (thousands)"],
        ["July 2024 - Copyright © 2024 by United Nations"],
    ]
    keys = ["Index", "Variant", "Region, subregion, country or area *", "Location code"]
    keys += ["ISO3 Alpha-code", "Type", "Reference date (as of 1 July)"]
    rows = [[1, variant, "Regions", 1828, None, "Label/Separator", None, *["..."] * 21]]
    for place in (["WORLD", 900, None, "World"], ["Namibia", 516, "NAM", "Country/Area"]):
        rows += [[1, variant, *place, year, *[1.5] * 21] for year in years]
    return [*title, *[[]] * 7, [*keys, *age_labels(FIVE_YEAR_AGES)], *rows]


def test_the_uns_workbook(read):
    sheets = {
        "Estimates": uns_sheet("Estimates", [2022, 2023]),
        "Medium variant": uns_sheet("Medium", [2023, 2024]),
        "High variant": uns_sheet("High", [2024]),
        "NOTES": [["Notes"]],
    }
    provenance, raw = read("renamed.xlsx", as_workbook(sheets))
    assert (provenance.source, provenance.last_estimate_year) == ("wpp2024", 2023)
    assert {
        (each["location"], each["sex"], each["reference_date"], *set(each["amounts"]))
        for each in raw["schedules"]
    } == {(p, "female", date(y, 7, 1), 1500) for p in ("900", "NAM") for y in (2022, 2023, 2024)}
    assert len(raw["schedules"]) == 6


def test_sheets_may_be_sexes_but_may_not_disagree(read):
    def book(*names):
        return as_workbook(
            {name: [["age", "mx"], *zip(LABELS, rates(ABRIDGED_AGES, n), strict=True)]
             for n, name in enumerate(names, start=1)}
        )  # fmt: skip

    _, raw = read("x.xlsx", book("Females", "Males"), location="X", year=2000)
    assert [each["sex"] for each in raw["schedules"]] == ["female", "male"]
    with pytest.raises(InputError, match="Choose one with --sheet"):
        read("x.xlsx", book("Draft", "Final"), **WHOSE)
    _, raw = read("x.xlsx", book("Draft", "Final"), sheet="Final", **WHOSE)
    assert raw["schedules"][0]["amounts"] == rates(ABRIDGED_AGES, 2)

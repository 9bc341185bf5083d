"""Kinds of layout that statistical offices use, on tables whose right reading is known."""

from datetime import date

import pytest

from tests.support.own_tables import age_labels, as_csv, as_workbook
from tests.support.publishers import AGES, GROUPS, TABLES, column, people
from yearsleft import InputError
from yearsleft.readers.own.structure import sheets

MEN, WOMEN = TABLES["male"], TABLES["female"]
HERE = {"location": "X", "year": 2020}
COUNTS, LABELS = people("female", 2020, GROUPS), age_labels(GROUPS)


def cells(row, names):
    return [row[name] for name in names.split()]


@pytest.fixture
def tables(read):
    def by_key(rows, *keys, **options):
        is_book = isinstance(rows, dict)
        name, content = ("t.xlsx", as_workbook(rows)) if is_book else ("t.csv", as_csv(rows))
        found = read(name, content, **options)[1]["schedules"]
        return {tuple(map(e.get, keys)) if len(keys) > 1 else e[keys[0]]: e for e in found}

    return by_key


def amounts(found):
    return {key: each["amounts"] for key, each in found.items()}


@pytest.mark.parametrize(
    "sexes",
    [
        ["", "Males", "", "", "Females", "", ""],
        ["", "", "Males", "", "", "Females", ""],
        ["", "", "", "Males", "", "", "Females"],
        ["Males", "", "", "", "Females", "", ""],
    ],
)
def test_a_heading_anywhere_above_a_block_is_that_blocks(tables, sexes):
    rows = [[a, *cells(MEN[a], "qx lx ex"), *cells(WOMEN[a], "qx lx ex")] for a in AGES]
    found = tables([sexes, ["Age", *["qx", "lx", "ex"] * 2], *rows], "sex", **HERE)
    assert amounts(found) == {sex: column(sex, "qx") for sex in ("female", "male")}
    assert found["female"]["ex"] == column("female", "ex")


def test_two_pages_side_by_side_are_one_table(tables):
    counts, ages = people("female", 2020), age_labels(AGES)
    rows = [[ages[a], counts[a], ages[a + 50], counts[a + 50]] for a in range(50)]
    rows = [["Population"], ["Age", "Women"] * 2, *rows, ["", "", ages[100], counts[100]]]
    assert amounts(tables(rows, "sex", **HERE)) == {"female": counts}


def test_a_sex_with_its_sum_heads_the_ages_below_it(tables):
    rows = [["Sex and age", "Population"]]
    for sex, word in (("both", "Total"), ("male", "MALE"), ("female", "FEMALE")):
        counts = people(sex, 2020, GROUPS)
        rows += [[word, sum(counts)], *zip(LABELS, counts, strict=True)]
        rows += [["Under 18 years", 9], ["65 years and over", 8], ["Median age", 38.5]]
    assert amounts(tables(rows, "sex", **HERE)) == {s: people(s, 2020, GROUPS) for s in TABLES}


def test_a_section_that_is_not_understood_does_not_get_the_sex_before_it(tables):
    body = list(zip(LABELS, COUNTS, strict=True))
    rows = [["Age", "Population"], ["2019"], ["Males"], *body, ["2020"], ["Kobiety"], *body]
    with pytest.raises(InputError, match="the sex is not stated"):
        tables(rows, "sex", location="X")


def test_a_sheet_for_each_place(tables):
    body = [["Age", "Females"], *zip(AGES, column("female", "qx"), strict=True)]
    places = ["New South Wales", "Victoria", "Australia"]
    book = {
        f"T{n}": [[f"Probability of dying, {p}, 2019-2021"], *body] for n, p in enumerate(places)
    }
    assert list(tables(book, "location", "year", "year_span")) == [(p, 2019, 3) for p in places]


@pytest.mark.parametrize("title", ["Deaths, Otley, United Kingdom", "Deaths of miners, Sweden"])
def test_a_country_beside_unknown_words_is_not_the_place(tables, title):
    with pytest.raises(InputError, match="--location"):
        tables([[title], ["age", "Women"], *zip(LABELS, COUNTS, strict=True)], "sex", year=2020)


@pytest.mark.parametrize("title", ["Prepared by the unit in 2023", "25 September 2024"])
def test_the_year_of_a_release_is_not_the_tables(tables, title):
    with pytest.raises(InputError, match="--year"):
        tables([[title], ["age", "popF"], *zip(LABELS, COUNTS, strict=True)], "sex", location="X")


def test_a_files_name_may_say_it_all(read):
    text = as_csv([["age", "value"], *zip(LABELS, COUNTS, strict=True)])
    [found] = read("deaths_women_Chile_2019.csv", text)[1]["schedules"]
    assert cells(found, "measure sex location year") == ["deaths", "female", "Chile", 2019]


@pytest.mark.parametrize(
    ("labels", "ages"),
    [
        ([*(f"{a}\u2013{a + 1}" for a in range(90)), "90 and over"], list(range(91))),
        (
            ["0-1", "1-5", *(f"{a}-{a + 5}" for a in range(5, 85, 5)), "over 85"],
            [0, 1, *range(5, 90, 5)],
        ),
        ([*(f"{a}-{a + 4}" for a in range(0, 85, 5)), "over 84"], list(range(0, 90, 5))),
    ],
)
def test_a_groups_end_is_told_by_the_next_group(tables, labels, ages):
    found = tables([["age", "popF"], *([label, 70_000] for label in labels)], "sex", **HERE)
    assert found["female"]["ages"] == ages


def test_an_open_group_starts_after_each_years_last_number(tables):
    rows = [["age", "2019", "2020"], ["Y_OPEN", "7 p", "3*"]]
    rows += [[f"Y{a}", 100 if a < 85 else ":", "100 (e)"] for a in range(100)]
    found = tables(rows, "year", location="X", sex="male", measure="deaths")
    assert amounts(found) == {2019: [100] * 85 + [7], 2020: [100] * 100 + [3]}


def test_a_dash_for_those_of_unknown_age_needs_no_meaning(tables):
    rows = [["age", "Deaths, women"], *zip(LABELS, COUNTS, strict=True), ["Not stated", "-"]]
    assert amounts(tables(rows, "sex", **HERE)) == {"female": COUNTS}


def test_projections_may_have_columns_of_their_own(tables):
    names = [
        f"Population - Age: {age} - {kind}" for kind in ("estimates", "medium") for age in LABELS
    ]
    blank = [""] * len(LABELS)
    rows = [["Year", *names], [2023, *COUNTS, *blank], [2024, *blank, *COUNTS]]
    assert amounts(tables(rows, "year", location="X", sex="both")) == {2023: COUNTS, 2024: COUNTS}


def test_totals_tell_what_a_comma_is(read):
    rows = [["age", "popF"], ["All", f"{sum(COUNTS):,}"]]
    rows += [[age, f"{n:,}"] for age, n in zip(LABELS, COUNTS, strict=True)]
    assert read("t.csv", as_csv(rows, ";"), **HERE)[1]["schedules"][0]["amounts"] == COUNTS


def test_a_footnotes_digit_is_not_a_part_of_the_number(tables):
    rows = [["age", "popF"], ["0-4", "70123²"], *zip(LABELS[1:], COUNTS[1:], strict=True)]
    assert tables(rows, "sex", **HERE)["female"]["amounts"][0] == 70123


def test_an_early_open_group_does_not_swallow_the_ages_after_it(tables):
    labels = [*LABELS[:3], "15+", *LABELS[4:]]
    with pytest.raises(InputError, match="comes after the open age group"):
        tables([["age", "popF"], *zip(labels, COUNTS, strict=True)], "sex", **HERE)


def test_identities_name_the_columns_of_an_unknown_language(tables):
    rows = [["Wiek", "Natężenie", "Dożywający", "Prawdopodobieństwo", "Zmarli", "Trwanie"]]
    rows += [[a, r["mx"], r["lx"], 1000 * r["qx"], r["dx"], r["ex"]] for a, r in enumerate(MEN)]
    [found] = tables(rows, "measure", sex="male", **HERE).values()
    assert found["amounts"] == pytest.approx(column("male", "qx"))
    assert cells(found, "measure ex") == ["qx", column("male", "ex")]


@pytest.mark.parametrize(("name", "measure"), [("qx", "qx"), ("mx", "rates")])
def test_survivors_tell_which_mortality_rate_it_is(tables, name, measure):
    rows = [
        ["Age", "Mortality rate", "Survivors"],
        *([a, *cells(MEN[a], f"{name} lx")] for a in AGES),
    ]
    assert list(tables(rows, "measure", sex="male", **HERE)) == [measure]


def test_commutation_columns_are_no_rates(tables):
    rows = [["x", "q(x)", "l(x)", "D(x)", "M(x)", "a(x)"]]
    rows += [
        [a, r["qx"], r["lx"], r["lx"] / 1.02**a, r["lx"] / 5, r["ex"]] for a, r in enumerate(MEN)
    ]
    [found] = tables(rows, "measure", sex="male", **HERE).values()
    assert (found["measure"], found.get("ax")) == ("qx", None)


@pytest.mark.parametrize(
    ("per", "digits", "has_rates"), [(1e5, 1, False), (1, 4, False), (1, 8, True)]
)
def test_counts_beat_a_rounded_rate(tables, per, digits, has_rates):
    exposed = people("male", 2020)
    deaths = [round(n * r["mx"]) for n, r in zip(exposed, MEN, strict=True)]
    rows = [
        [a, d, n, round(per * d / n, digits)] for a, d, n in zip(AGES, deaths, exposed, strict=True)
    ]
    found = tables([["age", "deaths", "exposure", "rate"], *rows], "measure", sex="male", **HERE)
    assert ("rates" in found, found["deaths"]["amounts"]) == (has_rates, deaths)


@pytest.mark.parametrize(
    ("title", "names", "labels"),
    [
        ([["Population", "", "(thousands)"]], [], []),
        ([], ["UNIT_MULT"], [3]),
        ([], ["SCALAR_FACTOR"], ["thousands"]),
        ([], ["unit"], ["THS"]),
    ],
)
def test_a_stated_multiplier(tables, title, names, labels):
    rows = [[*labels, "F", age, n / 1000] for age, n in zip(LABELS, COUNTS, strict=True)]
    found = tables([*title, [*names, "sex", "age", "Population"], *rows], "sex", **HERE)
    assert amounts(found) == {"female": COUNTS}


@pytest.mark.parametrize(
    ("place", "divisor", "digits"), [("Narnia", 1000, 3), ("Sweden", 1000, 1), ("SWE", 1000, 0)]
)
def test_counts_that_may_be_in_thousands_are_asked_about(tables, place, divisor, digits):
    rows = [
        ["age", "popF"],
        *([a, round(n / divisor, digits)] for a, n in zip(LABELS, COUNTS, strict=True)),
    ]
    with pytest.raises(InputError, match="--unit 1000"):
        tables(rows, "sex", location=place, year=2020)
    assert (
        tables(rows, "sex", location=place, year=2020, unit=1)["female"]["amounts"][0] == rows[1][1]
    )


def test_a_villages_mean_population_is_in_persons(tables):
    rows = [["age", "Mean population, women"], *([age, 20.5] for age in LABELS)]
    found = tables(rows, "sex", **HERE)["female"]
    assert (found["amounts"][0], found["reference_date"]) == (20.5, date(2020, 7, 1))


def test_shares_below_their_counts_are_left_out(tables):
    rows = [["Population"], ["Age", "Women"], ["Number"], *zip(LABELS, COUNTS, strict=True)]
    rows += [["Per cent"], *([age, 5.9] for age in LABELS)]
    assert amounts(tables(rows, "sex", **HERE)) == {"female": COUNTS}


def test_a_unit_holds_for_its_own_table_alone(tables):
    rows = [["Population (thousands)"], ["Age", "Women"], *([age, 70.5] for age in LABELS), []]
    rows += [["Deaths"], ["Age", "Women"], *([age, 300] for age in LABELS)]
    found = tables(rows, "measure", **HERE)
    assert [found[name]["amounts"][0] for name in ("population", "deaths")] == [70_500, 300]


def test_shares_are_no_population(tables):
    rows = [[a, round(100 * n / sum(COUNTS), 2)] for a, n in zip(LABELS, COUNTS, strict=True)]
    with pytest.raises(InputError, match="sums to 100"):
        tables([["age", "popF"], *rows], "sex", **HERE)


@pytest.mark.parametrize("order", [("both", "male", "female"), ("male", "female", "both")])
def test_a_sex_of_zero_is_both_only_if_it_is_the_sum(tables, order):
    rows = [["sex", "age", "pop"]]
    for code, sex in enumerate(order):
        rows += [[code, *row] for row in zip(LABELS, people(sex, 2020, GROUPS), strict=True)]
    labels = {f"sex:{code}": sex for code, sex in enumerate(order) if order[0] != "both"}
    assert amounts(tables(rows, "sex", labels=labels, **HERE))["female"] == COUNTS
    if labels:
        with pytest.raises(InputError, match="not the total of 1 and 2"):
            tables(rows, "sex", **HERE)


def test_m_is_for_mujeres_beside_h(tables):
    rows = [["Edad", "H", "M"], *([age, 1, n] for age, n in zip(LABELS, COUNTS, strict=True))]
    assert tables(rows, "sex", measure="deaths", **HERE)["female"]["amounts"] == COUNTS


@pytest.mark.parametrize("line", [["Radix", 100000], ["# checked", 2021, 5], ["Base period", 100]])
def test_a_number_in_a_title_or_a_note(tables, line):
    rows = [
        ["age", "sex", "year", "pop"],
        *([a, "F", 2020, n] for a, n in zip(LABELS, COUNTS, strict=True)),
    ]
    assert amounts(tables([line, *rows, [], line], "sex", location="X")) == {"female": COUNTS}


def test_a_quote_that_is_never_closed_loses_no_rows(read):
    lines = [f"{year},{age},5" for year in (2019, 2020) for age in LABELS]
    lines[len(LABELS)] = '"' + lines[len(LABELS)]
    with pytest.raises(InputError, match="line 19: a quote opens here"):
        read("t.csv", "\n".join(["year,age,deaths", *lines, ""]), location="X", sex="male")


class TestALongTable:
    @pytest.fixture(autouse=True)
    def is_long(self, monkeypatch):
        monkeypatch.setattr(sheets, "WHOLE_CHARACTERS", 1000)
        monkeypatch.setattr(sheets, "TOP_CHARACTERS", 500)
        monkeypatch.setattr(sheets, "TOP_ROWS", 40)

    def body(self, sex, *labels):
        counts = people(sex, 2020, GROUPS)
        return [
            [*labels, y, *row]
            for y in range(2000, 2010)
            for row in zip(LABELS, counts, strict=True)
        ]

    @pytest.mark.parametrize(("padding", "is_book"), [([], False), (["", ""], False), ([], True)])
    def test_may_have_a_section_far_down(self, tables, padding, is_book):
        rows = [["Males"], ["year", "age", "pop"], *self.body("male")]
        rows += [["Females", *padding], *self.body("female"), ["Made up"]]
        found = tables({"Data": rows} if is_book else rows, "sex", "year", location="X")
        assert (len(found), found["female", 2009]["amounts"]) == (20, COUNTS)

    def test_may_have_a_label_that_changes_far_down(self, tables):
        rows = [
            ["status", "year", "age", "pop"],
            *self.body("male", "Wed"),
            *self.body("female", "All"),
        ]
        rows[0][0] = "marital"
        assert tables(rows, "year", location="X", sex="both")[2000]["amounts"] == COUNTS

    def test_does_not_give_the_titles_measure_to_other_rows(self, tables):
        rows = [["Population"], ["indicator", "year", "age", "value"]]
        rows += [*self.body("female", "Population"), *self.body("male", "Zugezogene")]
        found = tables(rows, "measure", "year", location="X", sex="both")
        assert (len(found), found["population", 2009]["amounts"]) == (10, COUNTS)

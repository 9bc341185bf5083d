"""What is withheld, what is warned of, and what is no fault."""

import pytest

from tests.dbt_project.checks.inputs import E0, POOR
from tests.support.running import column, row, rows, value
from tests.support.siler import GROUPINGS


@pytest.mark.parametrize(
    ("place", "issue", "told"),
    [
        ("vast", "impossible_level", "e(0) = "),
        ("thousands", "implausible_rates", "population in thousands"),
        ("qx above 1", "impossible_values", "From age 75"),
        ("lx rises", "impossible_values", "From age 35"),
        ("selected ages", "contradicts_printed_lx", "of the radix"),
        *(
            (f"ex {beside}", "contradicts_printed_ex", "but it prints")
            for beside in ("with mx", "with mx and dx", "with qx", "with lx", "with counts")
        ),
        ("ex in rows", "contradicts_printed_ex", "but it prints"),
    ],
)
def test_an_impossible_table_is_withheld_and_the_rest_is_published(
    gate, issues, e0, place, issue, told
):
    assert e0(place) is None
    assert value(gate, "select count(*) from life_tables where location = ?", place) == 0
    assert list(issues(place)) == [issue]
    assert told in issues(place)[issue]
    assert e0(f"{place}, sound 1") == pytest.approx(E0, abs=0.3)
    assert issues(f"{place}, sound 1") == {}


def test_an_impossible_population_is_withheld(gate, issues):
    assert value(gate, "select count(*) from population where location = 'trillion'") == 0
    assert list(issues("trillion")) == ["impossible_population"]
    assert issues("trillion", "info") == {}


def test_a_withheld_table_gives_way_to_a_sound_one(issues, e0):
    assert e0("second best") == pytest.approx(E0, abs=0.02)
    assert list(issues("second best")) == ["contradicts_printed_ex"]


def test_a_sum_shares_the_faults_of_its_sexes(issues, e0):
    assert (e0("one sex", "both"), e0("one sex", "male") > 70) == (None, True)
    assert list(issues("one sex", where="sex = 'both'")) == ["impossible_sex"]
    assert "female" in issues("mixed", where="sex = 'both'")["doubtful_sex"]


@pytest.mark.parametrize(
    ("place", "issue", "told"),
    [
        ("spike", "implausible_jump", ["spike at age 72", "slipped digit in the deaths"]),
        ("hole", "implausible_jump", ["hole at ages 55 to 59", "slipped digit in the rate"]),
        ("few people", "implausible_jump", ["ages 65 to 69", "slipped digit"]),
        ("many people", "implausible_jump", ["people at age 33", "slipped digit"]),
        ("infants", "implausible_jump", ["hole at age 0"]),
        ("none young", "implausible_jump", ["missing"]),
        ("one year", "implausible_jump", ["At ages 15 to 39, mortality in 2018 is 0.3 times"]),
        ("open", "implausible_open_group", ["ages 85 and over"]),
        ("long lives", "implausible_level", ["missing deaths"]),
        ("shifted", "repeated_value", ["ages 80 and 85"]),
        ("ex is off", "ex_differs", ["At age 40"]),
        ("wide rates", "wide_age_groups", ["0, 15, 45, 65, 85"]),
        ("wide people", "wide_age_groups", ["median age"]),
        ("hamlet", "small_population", ["3,000 person-years"]),
        ("hamlet", "few_deaths_in_open_group", ["starts at 90"]),
    ],
)
def test_a_doubtful_table_is_published_with_its_ages_and_cause(gate, issues, place, issue, told):
    assert all(words in issues(place)[issue] for words in told), issues(place)
    sql = "select count(coalesce(e0, population)) from ageing where location = ?"
    assert value(gate, sql, place) > 0


def test_a_slip_in_the_exposure_is_told_from_one_in_the_deaths(issues):
    found = issues("few people", where="view_name = 'life_tables'")
    assert "slipped digit in the population" in found["implausible_jump"]


def test_only_the_odd_year_of_a_series_is_warned_of(issues):
    assert issues("one year", where="year != 2018") == {}


def test_a_zigzag_names_the_cohort_and_its_neighbours(gate):
    sql = """select distinct birth_year from data_issues
        where source = 'cohorts' and issue = 'implausible_jump' order by 1"""
    assert column(gate, sql) == [1879, 1880, 1881]


@pytest.mark.parametrize(
    ("place", "convention"),
    [
        ("curtate", "curtate"),
        ("closed otherwise", "another closing"),
        ("whole years", None),
        ("last digit", None),
        ("all columns", None),
        ("Ex", None),
    ],
)
def test_another_convention_is_no_fault(issues, e0, place, convention):
    assert e0(place) == pytest.approx(E0, abs=0.02)
    assert issues(place) == {}
    noted = issues(place, "info").get("other_ex_convention")
    assert convention in noted if convention else noted is None


@pytest.mark.parametrize(("place", "gap"), [("0-4", 0.25), ("0-9", 0.6), ("poor", 0.1)])
def test_high_child_mortality_in_wide_first_groups(issues, e0, place, gap):
    assert e0(place) == pytest.approx(POOR.table(GROUPINGS["single"]).ex[0], abs=gap)
    assert issues(place) == {}


def test_a_capped_prospective_age_says_so(gate):
    key = "location = 'capped' and year = 2020"
    age, reason, is_capped = row(
        gate,
        f"""select prospective_median_age, reason, is_capped from prospective_median_ages(2000)
        where {key}""",
    )
    sql = f"select reason from data_issues where {key} and issue = 'capped_at_standard'"
    assert (is_capped, "standard" in reason, reason in value(gate, sql)) == (True, True, True)
    sql = "select arg_max(age, ex) from life_tables where location = 'capped' and year = 2000"
    assert age == value(gate, sql)
    sql = f"select is_capped, reason from prospective_ages(70, 2000) where {key}"
    assert row(gate, sql) == (False, None)


def test_a_users_future_is_a_projection(gate):
    for view in ("ageing", "life_tables", "population"):
        sql = f"select distinct year, is_projection from {view} where location = 'future'"
        assert sorted(rows(gate, sql)) == [(2020, False), (2300, True)]


def test_an_issue_has_one_row_for_its_key(gate):
    sql = """select count(*) from data_issues
        group by source, location, sex, year, birth_year, view_name, issue
        order by 1 desc limit 1"""
    assert value(gate, sql) == 1

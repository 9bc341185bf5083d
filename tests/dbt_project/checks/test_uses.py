"""Whatever is loaded is used, or data_issues says what won over it."""

import pytest

from tests.dbt_project.checks.inputs import E0, SINGLE, TOTAL, improving
from tests.support.running import column, rows, value
from tests.support.siler import GROUPINGS

FIRST_YEARS = """select distinct year, year_span from life_tables
    where source = 'kinds' and location = ? order by 1"""


def test_every_loaded_table_is_in_a_view_or_in_data_issues(gate):
    sql = """
        with loaded as (
            select source, location, sex, year, year_span, measure = 'population' as is_population
            from raw.schedules join raw.files using (file_id) where measure not like 'cohort%'
        )
        select count(*) from loaded
        anti join (from life_tables where age = 0) as used
            on (used.source, used.location, used.sex, used.year, used.year_span)
                = (loaded.source, loaded.location, loaded.sex, loaded.year, loaded.year_span)
            and (not is_population or loaded.year_span > 1)
        anti join (select *, true as is_population from population where age = 0)
            using (source, location, sex, year, is_population)
        anti join (from data_issues where view_name in ('life_tables', 'population'))
            using (source, location, sex, year)"""
    assert value(gate, sql) == 0


@pytest.mark.parametrize(
    ("place", "severity", "issue", "told"),
    [
        ("rivals", "warning", "tables_disagree", "Used instead: the deaths by age group"),
        ("all columns", "info", "not_used", "Used instead: the life table"),
        ("two populations", "info", "not_used", "Not used: the population by age group"),
        ("exposures alone", "info", "not_used", "No deaths are loaded"),
        ("replaced", "info", "replaced", "Used instead: the rates"),
        ("no total", "info", "not_used", "the sum of women and men"),
    ],
)
def test_what_lost_names_what_won(issues, place, severity, issue, told):
    assert told in issues(place, severity)[issue]


def test_rolling_periods_are_all_published_each_at_its_middle(gate, e0, issues):
    assert rows(gate, FIRST_YEARS, "rolling") == [(year, 3) for year in range(2005, 2011)]
    own = "select e0 from life_table_ageing where location = 'rolling' order by year"
    assert [e0("rolling", year=year) for year in range(2006, 2012)] == pytest.approx(
        column(gate, own), abs=1e-9
    )
    sql = "select year from ageing where location = 'rolling' and is_interpolated order by 1"
    assert column(gate, sql) == [2005, 2012]
    sql = "select count(share_dying_within_5) from ageing where location = 'rolling'"
    assert value(gate, sql) == 8


def test_a_year_between_the_middles_of_two_periods_lies_between_them(e0):
    first, second = (improving(year).ex[0] for year in (2006, 2007))
    assert min(first, second) < e0("pairs", year=2007) < max(first, second)


def test_a_period_is_left_out_only_for_shorter_ones_that_cover_it_or_start_with_it(gate, issues):
    assert rows(gate, FIRST_YEARS, "overlaps") == [
        *[(2000, 1), (2006, 3), (2007, 1), (2010, 3), (2011, 3), (2012, 1)],
        *[(2015, 2), (2017, 2)],
    ]
    assert "2000-2004" in issues("overlaps", "info", "year = 2000")["not_used"]
    assert "2015-2016" in issues("overlaps", "info", "year = 2016")["not_used"]
    sql = (
        "select list(year order by year), max(abs(e0 - ?)) from ageing where location = 'overlaps'"
    )
    assert rows(gate, sql, E0) == [
        (
            [2000, 2006, 2007, 2008, *range(2010, 2014), *range(2015, 2019)],
            pytest.approx(0, abs=0.01),
        )
    ]


@pytest.mark.parametrize("place", ["suppressed", "no total", "counts apart", "rates apart"])
def test_both_sexes_survive_what_one_of_them_lacks(gate, place):
    sql = "select {} from {} where location = ? and sex = 'both' order by age"
    assert column(gate, sql.format("age", "life_tables"), place) == GROUPINGS["abridged"]
    assert column(gate, sql.format("mx", "life_tables"), place) == pytest.approx(
        TOTAL.deaths / TOTAL.population, rel=1e-3
    )
    assert column(gate, sql.format("population", "population"), place) == pytest.approx(
        TOTAL.population
    )


@pytest.mark.parametrize("blank", ["mx", "qx", "population"])
def test_a_table_whose_oldest_ages_are_blank_closes_earlier(issues, e0, blank):
    assert e0(f"blank {blank}") == pytest.approx(E0, abs=0.05)
    assert "starts at 88" in issues(f"blank {blank}")["blank_old_ages"]


def test_deaths_and_exposures_meet_in_the_groups_that_they_share(e0):
    assert e0("groups apart") == pytest.approx(E0, abs=0.02)


def test_a_periods_population_is_its_exposure_with_a_warning_unless_confirmed(issues, e0):
    assert e0("pooled", year=2017) == e0("confirmed", year=2017) == pytest.approx(E0, abs=0.02)
    assert "3 times too high" in issues("pooled")["pooled_population"]
    assert issues("confirmed") == issues("confirmed", "info") == {}


def test_pooled_deaths_take_the_populations_of_their_years(gate, issues):
    sql = "select mx from life_tables where location = 'rolling' and year = 2005 order by age"
    assert column(gate, sql) == pytest.approx(improving(2005).mx)
    assert "population_as_exposure" in issues("rolling", "info")


@pytest.mark.parametrize(
    ("place", "severity", "told"), [("unknown", "warning", "20%"), ("few unknown", "info", " 2%")]
)
def test_deaths_of_unknown_age_are_spread(issues, e0, place, severity, told):
    assert e0(place) == pytest.approx(SINGLE.ex[0], abs=0.02)
    [reason] = issues(place, severity).values()
    assert told in reason


def test_an_edited_file_wins_over_its_earlier_versions_whatever_they_held(issues, e0):
    assert e0("edited") == pytest.approx(E0, abs=0.02)
    assert "yearsleft unload " in issues("edited", where="year = 2091")["earlier_version"]


@pytest.mark.parametrize("start", [2015, 2017])
@pytest.mark.parametrize(
    "view",
    [
        "ageing",
        "life_tables",
        "population",
        "population_by_years_left",
        "prospective_ageing(10)",
        "prospective_ageing_since(2004)",
        "shift_compression",
    ],
)
def test_before_its_start_a_scenario_is_its_base(gate, view, start):
    sql = f"select * exclude (source) from {view} where source = ? and year < {start} order by all"
    assert rows(gate, sql, f"from {start}") == rows(gate, sql, "base") != []


def test_from_its_start_it_is_not(gate):
    sql = "select count(distinct round(e0, 6)) from ageing where source = ? and year >= 2017"
    assert (value(gate, sql, "from 2017"), value(gate, sql, "base")) == (1, 14)

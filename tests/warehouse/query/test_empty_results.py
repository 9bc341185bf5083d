"""What the query command says of an empty result, and of a macro's or UDF's refusal."""

import duckdb
import pytest

from tests.support.in_process import run
from yearsleft.cli import query as query_command
from yearsleft.query import empty_results, hints, syntax_trees
from yearsleft.query.listing import years_in_words
from yearsleft.query.needed_rows import needed_rows

AFGHANISTAN = "source = 'periods' and location = 'AFG'"
BOTH_IN_YEAR_1 = {"a": {"year": (1,)}, "b": {"year": (1,)}}
NO_INDICATOR = "There is no indicator 'e00'. Did you mean e0?"


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    monkeypatch.setattr(empty_results, "MOST_SECONDS", 600)


@pytest.fixture(scope="module")
def parser():
    with duckdb.connect() as connection:
        yield connection


@pytest.fixture
def query(db, made_up_home, tmp_path, monkeypatch):
    """The command, on the open connection: registering the UDFs again would take most time."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(query_command, "connect", lambda _: db.cursor())
    return lambda *words, **options: run("query", "--home", made_up_home.root, *words, **options)


@pytest.mark.parametrize(
    ("sql", "needs"),
    [
        ("from a where 2000 < year and year <= '2005'", {"a": {"year": range(2001, 2006)}}),
        ("from a where year in (1, 5, 9) and year between 2 and 9", {"a": {"year": (5, 9)}}),
        ("from a x where 'm' = X.SEX and e0 > 5", {"a": {"sex": ("m",)}}),
        ("from a where year = 1 or sex = 'm'", {"a": {}}),
        ("from a where not year = 1 and year not in (2) and year + 1 = 3", {"a": {}}),
        ("from a where year in (1, e0) and year < 2.5 and sex > 'f'", {"a": {}}),
        ("from a where year not between 1 and 2", {"a": {}}),
        ("from a where year between 2 and 1", {}),
        ("from a where not exists (from b where year = 1)", {"a": {}}),
        ("from a join b using (year) where a.year = 1", BOTH_IN_YEAR_1),
        ("from a, b where a.year = b.year and b.year = 1", BOTH_IN_YEAR_1),
        ("from a join b on a.year = b.year + 2 and a.year = 1", {"a": {"year": (1,)}, "b": {}}),
        ("from (from a, b) where year = 1", {"a": {"year": (1,)}, "b": {}}),
        ("from a left join b on a.year = 1 and b.year = 1", {"a": {}}),
        ("from a anti join b using (year) where year = 1", {"a": {"year": (1,)}}),
        ("from a full join b using (year) where year = 1", {}),
        ("from a asof join b using (year) where year = 1", {}),
        ("with c as (select year y from a) from c where y = 1", {"a": {"year": (1,)}}),
        ("with a as (select year + 1 as year from a) from a where year = 1", {"a": {}}),
        ("with unused as (from b where year = 1) from a", {"a": {}}),
        ("from (select * replace (year + 1 as year) from a) where year = 1", {"a": {}}),
        ("from (select * exclude (year), 1 as year from a) where year = 1", {"a": {}}),
        ("from a x(year, sex) where year = 1", {"a": {}}),
        ("from a where year = 1 union from b", {"a": {"year": (1,)}, "b": {}}),
        ("from a except from b where year = 1", {}),
    ],
)
def test_only_conditions_that_every_row_must_meet_are_followed(parser, sql, needs):
    tree = syntax_trees.parsed(parser, sql)["statements"][0]["node"]
    found = needed_rows(tree, lambda _: ["sex", "year", "e0"])
    assert {node["table_name"]: wanted for node, wanted in found} == needs


@pytest.mark.parametrize(
    ("years", "words"),
    [
        ([1911, 1912, 1913, 1919, 1920, None], "1911 to 1913, 1919, 1920 or NULL"),
        ([1950, 1955, 1960, 1965, 1970, 1971, 1972], "1950, 1955, ..., 1965 or 1970 to 1972"),
        ([1900 + n * n for n in range(10)], "10 of the years from 1900 to 1981"),
    ],
)
def test_years_are_listed_as_runs(years, words):
    assert years_in_words(years) == words


@pytest.mark.parametrize(
    ("sql", "hint"),
    [
        (
            f"from life_tables where {AFGHANISTAN} and year = 2025",
            "For location AFG and source periods, life_tables has no rows with year 2025, only "
            "with 1990, 1995 or 2010. The nearest is 2010. You can find that year in source ",
        ),
        (
            "from life_tables where source = 'periods' and year = 2017",
            "only with 1990, 1995, ..., 2025. A period goes by its first year, and 2017 lies in "
            "the 5-year period of 2015.",
        ),
        (f"from life_tables where {AFGHANISTAN} and year = 2000", "The nearest is 1995."),
        (
            "from life_tables where source = 'odd' and location_name = 'Cambodia'",
            "Cambodia, life_tables has no rows with source odd, "
            "only with alone, late, likely, of_uneven, periods or uneven.",
        ),
        (
            "from life_tables where source = 'odd' and sex = 'male'",
            "For source odd, life_tables has no rows with sex male, only with female.",
        ),
        (
            "from cohort_life_tables where source = 'cohorts' and birth_year < 1800",
            "no rows with birth_year 1799 or earlier, only with 1890",
        ),
        (
            "from prospective_ageing(10) where source = 'drifting' and year = 1990",
            "prospective_ageing has no rows with year 1990, only with 1850 to 1980.",
        ),
        (
            "from years_left_by_age('drifting', 'SWE', 'female', year := 2050)",
            "For location SWE, source drifting and sex female, population_by_years_left has no "
            "rows with year 2050, only with 1900 or 1910. The nearest is 1910.",
        ),
        ("from shift_compression_effects(1066, 1070)", "has no rows for these arguments."),
        ("from ageing where location = 'JAP' and year = 1066", "There is no location 'JAP'."),
        ("create temp view ageing as select 1 as year limit 0; from ageing", "no rows at all"),
    ],
)
def test_an_empty_result_says_what_exists(query, sql, hint):
    [line] = query(sql, "--format", "csv").stderr.splitlines()
    assert hint in line


def test_years_left_by_age_has_the_keys_of_the_view_that_its_hint_reads(db):
    keys = "select distinct source, location, sex, year from"
    of_macro = f"""{keys} marts.single_age_structures where issue is null
        intersect {keys} marts.yearly_life_tables"""
    of_view = f"{keys} {empty_results.CHOOSES_FROM['years_left_by_age']}"
    assert set(db.execute(of_macro).fetchall()) == set(db.execute(of_view).fetchall())


def test_a_country_is_found_under_another_code(query):
    sql = """create temp view locations as from (values
        ('hmd', 'FRATNP', 'France', 'FRA'), ('wpp', 'FRA', 'France', 'FRA')
    ) t(source, location, location_name, iso3);
    from locations where source in ('hmd', 'odd') and location = 'FRA'"""
    assert "only with wpp. For the same country, hmd has FRATNP (France)." in query(sql).stderr


@pytest.mark.parametrize(
    "sql",
    [
        f"from life_tables where {AFGHANISTAN} and year = 1990 and ex > 500",
        "from ageing limit 0",
        "from ageing where year = 1066; select 1 where false",
        "from (select 1 as year) where year = 1066",
        "create temp view ageing as select current_date as year; from ageing where year = 1 and 0",
        "set variable x = 1",
    ],
)
def test_an_empty_result_with_another_cause_gets_no_hint(query, sql):
    assert query(sql, "--format", "csv").stderr == ""


@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.json", "a.parquet", "a.xlsx"])
def test_every_format_tells_an_empty_result_from_one_with_rows(query, monkeypatch, name):
    monkeypatch.setattr(empty_results, "what_exists", lambda *_: ["A hint."])
    empty, full = (query(f"from range({rows})", "--output", name) for rows in (0, 1))
    assert (empty.stdout, empty.stderr, full.output) == ("", "A hint.\n", "")


def test_a_hint_is_given_up_when_its_time_is_over(query, monkeypatch):
    monkeypatch.setattr(empty_results, "MOST_SECONDS", 0)
    assert query("from ageing where year = 1066").stderr == ""


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        ("japan", "Did you mean JPN (Japan)?"),
        ("JPM", "Did you mean JPN (Japan)?"),
        ("Sweden", "Did you mean SWE (Sweden)?"),
    ],
)
def test_a_value_that_a_macro_refuses_is_named_once(query, value, advice):
    sql = f"from ex_decomposition('periods', 'male', 'JPN', 1990, '{value}', 1990)"
    said = query(sql, fails=True).stderr
    assert said == f"Error: There is no location '{value}' in periods. {advice}\n"


def test_the_refusal_of_a_udf_is_its_own_sentence(query):
    said = query("select decompose([0, 1], [1, 1], [1, 1], 'male', 'e00')", fails=True).stderr
    assert said.startswith(f"Error: {NO_INDICATOR} Choose from")
    assert said.count("\n") == 1


def test_the_traceback_of_a_udf_is_left_out():
    wrapped = (
        "Invalid Input Error: Python exception occurred while executing the UDF: "
        f"ValueError: {NO_INDICATOR}\n\nAt:\n  indicators.py(7): refuse\n"
    )
    assert hints.unwrapped(wrapped) == NO_INDICATOR

"""The results of the user's own queries, in both exports."""

import csv
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import duckdb
import pytest
from pyarrow import parquet

from tests.support.editions import ROWS, STATE, publish, whole
from tests.support.in_process import run
from tests.support.running import column, row, rows, value

YEARS = "years=select location, year, edition from ageing where year = 5"
DEFINITIONS = """create view definitions as
    select 20 as working_age, 65 as old_age, 15 as remaining_years, 2000 as standard_year"""
LATE = "select if(range < 2e5, 1, error('late')) as x from range(300000)"
KINDS = """kinds=select
    [1.5, null]::double[] as list, {'a': [1], 'b': 'x'} as struct, 1.25 as exact,
    sum(edition) << 80 as huge, interval '-1 day 2 hours' as span, 'x'::enum('x', 'y') as choice,
    null as nothing, timestamptz '2020-01-01 12:00+02' as moment, timetz '12:00:00+02' as clock,
    {'BIT': [interval 1 day], 'a BIT)': 1} as nested, 12::bignum as big, '101'::bit as bits,
    7::variant as anything
from sources"""


class Postgres:
    def __init__(self, request):
        self.target = ["postgres", request.getfixturevalue("database").url()]
        self.connection = request.getfixturevalue("owner")

    def result(self, name):
        cursor = self.connection.execute(f'select * from "{name}"')
        names = [each.name for each in cursor.description]
        return names, cursor.fetchall()

    def names(self):
        return set(
            column(self.connection, "select tablename from pg_tables where tableowner = user")
        )

    def put_own(self, name):
        self.connection.execute(f"create table {name} as select 7 as mine")


class Parquet:
    def __init__(self, request):
        self.folder = request.getfixturevalue("tmp_path") / "out"
        self.target = ["parquet", self.folder]

    def result(self, name):
        table = parquet.read_table(self.folder / f"{name}.parquet")
        return table.column_names, [tuple(each.values()) for each in table.to_pylist()]

    def names(self):
        return {file.stem for file in self.folder.glob("*.parquet")}

    def put_own(self, name):
        self.folder.mkdir()
        duckdb.sql("select 7 as mine").write_parquet(str(self.folder / f"{name}.parquet"))


@pytest.fixture(params=[Postgres, Parquet])
def place(request):
    return request.param(request)


@pytest.fixture
def export(home, place):
    def export(*queries, options=(), root=home.root, fails=False):
        named = [f"--query={query}" for query in queries]
        return run("export", *place.target, "--home", root, *named, *options, fails=fails).stderr

    return export


only_postgres = pytest.mark.parametrize("place", [Postgres], indirect=True)
only_parquet = pytest.mark.parametrize("place", [Parquet], indirect=True)


def test_a_macro_and_a_udf_give_what_they_give_in_the_warehouse(place, export, sample_home, sample):
    pension = "from prospective_ageing(remaining_years := 10)"
    udf = "select age_at_ex([60, 70], [20, 10], 10 + range % 2 * 10) as age from range(130000)"
    options = ["--view", "pension", "--location", "JPN"]
    export(f"pension={pension}", f"udf={udf}", options=options, root=sample_home)
    ours = sample.sql(f"{pension} where location = 'JPN'")
    names, found = place.result("pension")
    assert (names, sorted(found), len(found)) == (ours.columns, sorted(ours.fetchall()), 48)
    assert place.result("udf") == (["age"], [(70,), (60,)] * 65000)
    assert place.names() == {"pension", "udf"}


def test_a_query_may_be_written_as_in_any_client(place, export):
    export(
        " Año-1 = select 'é=b;' as \"100%s\" where 1 = 1; -- the end",
        "sorted=select year from ageing where location = 'SWE' order by year desc /* ; */ ;;",
        "unnamed=select count(*), 1 + 1 from ageing -- the end",
        "wide=pivot (select location, edition from locations) on location using max(edition);",
        "empty=select year, [location] as places from ageing where false",
    )
    assert place.result("Año-1") == (["100%s"], [("é=b;",)])
    assert place.result("sorted")[1] == [(year,) for year in reversed(range(ROWS // 2))]
    assert place.result("unnamed") == (["count_star()", "(1 + 1)"], [(ROWS, 2)])
    assert place.result("wide") == (["NOR", "SWE"], [(1, 1)])
    assert place.result("empty") == (["year", "places"], [])
    assert place.names() > {"ageing", "locations", "sources"}


def test_types_that_no_view_has_keep_their_values(place, export, monkeypatch):
    # This style would read the minus of "-1 day 02:00:00" as that of the hours too.
    monkeypatch.setenv("PGOPTIONS", "-c intervalstyle=sql_standard")
    export(KINDS)
    is_postgres = isinstance(place, Postgres)
    assert place.result("kinds")[1] == [
        (
            *([1.5, None], {"a": [1], "b": "x"}, Decimal("1.25"), 2**80),
            timedelta(days=-1, hours=2) if is_postgres else "-1 day 02:00:00",
            *("x", None, datetime(2020, 1, 1, 10, tzinfo=UTC), "12:00:00+02"),
            *({"BIT": ["1 day"], "a BIT)": 1}, "12", "101", "7"),
        )
    ]
    assert "Changing" not in export(KINDS)


def test_a_filter_applies_to_a_result_or_says_that_it_does_not(home, place, export):
    publish(home, 1, DEFINITIONS)
    options = ["--location", "SWE", "--source", "hmd"]
    said = export(YEARS, "total=select count(*) from ageing", options=options)
    assert place.result("years")[1] == [("SWE", 5, 1)]
    assert place.result("total")[1] == [(ROWS,)]
    assert place.result("definitions")[1] == [(20, 65, 15, 2000)]
    assert [line.partition(",")[0] for line in said.splitlines() if "apply" in line] == [
        "--source does not apply to the query years",
        "--source does not apply to the query total",
        "--location does not apply to the query total",
    ]


@only_parquet
def test_a_misspelt_place_in_a_query_is_pointed_out(export):
    said = export("none=from ageing where location = 'swe'")
    assert "In the query none: There is no location 'swe'. Did you mean SWE" in said


def test_a_query_that_fails_midway_leaves_the_old_export_whole(home, place, export):
    export(YEARS, "late=select 1 as y")
    publish(home, 2)
    assert "in the query late, " in export(YEARS, f"late={LATE}", fails=True)
    assert {each[-1] for name in ("years", "ageing") for each in place.result(name)[1]} == {1}
    assert place.result("late") == (["y"], [(1,)])


@only_parquet
def test_a_build_during_the_export_reaches_neither_queries_nor_views(
    home, place, export, monkeypatch
):
    monkeypatch.setattr("yearsleft.cli.export._say", lambda _message: publish(home, 2))
    export("first=from sources", YEARS)
    assert {each[-1] for name in place.names() for each in place.result(name)[1]} == {1}


def test_a_result_follows_its_query_and_stays_without_it(home, place, export):
    export(YEARS)
    publish(home, 2)
    export("years=select location, edition / 4 as edition, 1 as added from locations order by 1")
    changed = (["location", "edition", "added"], [("NOR", 0.5, 1), ("SWE", 0.5, 1)])
    assert place.result("years") == changed
    assert "Still as an earlier export left them: years." in export()
    assert place.result("years") == changed


def test_what_the_user_has_under_that_name_is_not_lost(place, export):
    place.put_own("years")
    assert "yearsleft" in export(YEARS, fails=True).partition("exists, and")[2]
    assert (place.names(), place.result("years")) == ({"years"}, (["mine"], [(7,)]))


@only_parquet
def test_a_file_whose_name_differs_only_by_case_is_in_the_way(place, export):
    place.put_own("YEARS")
    assert "would take years.parquet for the same file" in export(YEARS, fails=True)


@only_parquet
@pytest.mark.parametrize("number", ["(1::hugeint << 126) + (1::hugeint << 125)", "~0::uhugeint"])
def test_a_number_too_large_for_parquet_is_refused(export, number):
    assert "in the query big, Conversion Error" in export(f"big=select {number} x", fails=True)


@only_parquet
def test_a_file_is_described_by_its_query(place, export):
    export("population=select source, location, sex, year, 0 as age, null as x from ageing")
    with (place.folder / "descriptions.csv").open(encoding="utf-8") as file:
        about, *columns = [
            each for each in csv.DictReader(file) if each["view_name"] == "population"
        ]
    assert "0 as age, null as x from ageing" in about["description"]
    assert ({each["is_key"] for each in columns}, columns[-1]["type"]) == ({"false"}, "VARCHAR")


@only_postgres
def test_a_table_keeps_its_grants_and_gets_indexes_but_no_key(export, owner):
    export("years=select 1 as edition")
    owner.execute("grant select on years to analyst; create view mine as select edition from years")
    for _ in range(2):
        export(YEARS)
    assert value(owner, "select has_table_privilege('analyst', 'years', 'select')")
    assert rows(owner, "select * from mine") == [(1,), (1,)]
    assert "where year = 5" in value(owner, "select obj_description('years'::regclass)")
    indexes = column(owner, "select indexname from pg_indexes where tablename = 'years' order by 1")
    assert indexes == ["years_location_year_idx", "years_year_idx"]


@only_postgres
@pytest.mark.parametrize(
    ("change", "sql", "cause"),
    [
        ("alter table years add note text", "1 as edition", "has a column note of type text"),
        ("alter table years rename year to kept", "1 as edition", "has a column kept"),
        ("create view mine as select year from years", "1 as edition", "view mine depends on"),
        ("select", f"1 as {'x' * 64}", "a column of the query years, is no name"),
        ("select", "1 as xmin", "in the query years, column name"),
    ],
)
def test_columns_that_cannot_be_changed_stay(home, export, owner, change, sql, cause):
    export(YEARS)
    owner.execute(change)
    before = rows(owner, "select * from years")
    publish(home, 2)
    assert cause in export(f"years=select {sql}", fails=True)
    assert (rows(owner, "select * from years"), row(owner, STATE)) == (before, whole(1))

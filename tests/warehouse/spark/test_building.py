"""The whole command, on real executors."""

import json
import sys
from types import SimpleNamespace

import duckdb
import pytest
from pandas.testing import assert_frame_equal

import yearsleft
from tests.support import made_up
from tests.support.areas import areas
from tests.support.in_process import run
from tests.support.running import column, rows
from tests.support.spark import TWO_EXECUTORS, require_spark, spark_build
from yearsleft.query import catalog, data_issues
from yearsleft.spark import totals
from yearsleft.spark.building import share_count
from yearsleft.spark.cluster import cause_in
from yearsleft.spark.slices import group_of

pytestmark = pytest.mark.xdist_group("spark")


def write_inputs(folder):
    """Deaths in slices, their population in a text, and survivors in two versions."""
    frame = areas(11)
    folder.mkdir()
    frame.drop(columns="population", index=5050).to_parquet(folder / "deaths.parquet", index=False)
    people = frame[frame.year == 2019].drop(columns="deaths")
    people.rename(columns={"location": "Region"}).to_csv(
        folder / "people.csv", sep=";", index=False
    )
    # All that one share has of this file is impossible, but not most of the file.
    assert list(group_of(["A", "B", "D"], 2)) == [1, 1, 0]
    ages = list(range(100))
    sound = [round(row["lx"]) for row in made_up.life_table(ages, made_up.rates(ages))]
    rising = [*sound[:50], 100_000, *sound[51:]]
    for name, tables in (("r1", {"A": sound, "B": sound, "D": rising}), ("r2", {"A": sound})):
        lines = [
            f"{place},2020,female,{age},{lx}\n"
            for place, own in tables.items()
            for age, lx in enumerate(own)
        ]
        made_up.write(folder / f"{name}.csv", "".join(["location,year,sex,age,lx\n", *lines]))
    return folder


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """An ordinary build, and one on two executors, of which one is killed while dbt runs in it."""
    require_spark()
    folder = tmp_path_factory.mktemp("spark")
    inputs, home, output = write_inputs(folder / "in"), folder / "home", folder / "views"
    yearsleft.define(remaining_years=10, home=home, quiet=True)
    before = {file: file.read_bytes() for file in home.rglob("*") if file.is_file()}
    made_up.write(output / "_SUCCESS", "of an earlier output")
    arguments = [inputs, "--spark", TWO_EXECUTORS, "--output", output, "--share-rows", 8000]
    with spark_build(
        folder / "scratch", *arguments, "--home", home, "--json", YEARSLEFT_MEMORY_LIMIT="700MB"
    ) as build:
        dbt = build.wait_for(lambda: build.descendants("dbt_main"))[0]
        memory_limit = dbt.environ()["YEARSLEFT_MEMORY_LIMIT"]
        executors = build.descendants("CoarseGrainedExecutorBackend")
        [victim] = [each for each in executors if each in dbt.parents()]
        victim.kill()
        midway = {file.name: file.read_text() for file in output.iterdir()}
        code, summary, said = build.finish()
    assert code == 0, said
    is_untouched = before == {f: f.read_bytes() for f in home.rglob("*") if f.is_file()}
    ordinary = yearsleft.build(inputs, home, quiet=True)
    return SimpleNamespace(**locals())


def test_the_views_are_the_ordinary_ones_though_an_executor_was_killed(built):
    assert len(built.executors) == 2
    with yearsleft.connect(built.home) as connection:
        views = catalog.views(connection)
        assert {each.name for each in built.output.iterdir() if each.is_dir()} == set(views)
        for name in views:
            kept = "* exclude (loaded_at)" if name == "sources" else "*"
            one = f"select {kept} from {name}"
            other = f"select {kept} from '{built.output / name}/*.parquet'"
            assert connection.sql(one).columns == connection.sql(other).columns
            if name == "remaining_lifespan":
                # DuckDB groups a window's sum by the positions of its rows among all places.
                both = (connection.sql(f"{each} order by all").df() for each in (one, other))
                assert_frame_equal(*both, rtol=1e-9, atol=1e-9)
                continue
            differing = f"({one} except all {other}) union all ({other} except all {one})"
            assert rows(connection, f"from ({differing}) limit 2") == [], name
        issues = column(connection, "select issue from data_issues")
        assert {"missing_ages", "replaced"} <= set(issues)
        assert column(connection, "select is_impossible from marts.withheld_tables") == [True]
        assert column(connection, "select remaining_years from definitions") == [10]
    assert len(list((built.output / "life_tables").iterdir())) == 2


def test_the_output_changes_only_when_it_is_whole(built):
    assert built.midway == {"_SUCCESS": "of an earlier output"}
    counted = json.loads((built.output / "_SUCCESS").read_text())["rows"]["life_tables"]
    sql = f"select count(*) from '{built.output}/life_tables/*.parquet'"
    assert duckdb.sql(sql).fetchall() == [(counted,)]
    assert [each.name for each in built.folder.glob(".views*")] == [".views.lock"]


def test_settings_reach_the_tasks_and_the_home_is_untouched(built):
    assert built.memory_limit == "700MB"
    assert built.is_untouched


def test_the_summary_and_the_warnings_are_of_the_whole(built):
    summary, ordinary = json.loads(built.summary), built.ordinary
    assert summary["published"] == str(built.output)
    assert summary["files"]["loaded"] == list(ordinary.files.loaded.values())
    assert summary["warnings"] == data_issues.warnings(ordinary.published) != []
    added = data_issues.added_warnings(ordinary.published, built.folder / "none")
    assert data_issues.announced(added, "").strip() in built.said
    assert "deaths.parquet: it was read in 2 slices" in built.said


def test_a_refusal_in_a_task_is_the_ordinary_one_and_spares_the_earlier_output(built, tmp_path):
    spoilt = areas(1).astype(str)
    spoilt.loc[500, "deaths"] = "many"
    spoilt.to_csv(path := tmp_path / "t.csv", index=False)
    before = sorted(built.output.rglob("*"))
    arguments = [path, "--spark", "local[2]", "--output", built.output, "--home", tmp_path / "home"]
    with spark_build(tmp_path / "scratch", *arguments) as build:
        assert build.finish() == (3, "", run("inspect", path, fails=True).stderr)
    assert sorted(built.output.rglob("*")) == before
    assert not (tmp_path / "home").exists()


@pytest.fixture
def table(tmp_path):
    areas(1, [2020]).to_csv(tmp_path / "t.csv", index=False)
    return tmp_path / "t.csv"


def test_sigterm_leaves_nothing(table, tmp_path):
    arguments = [table, "--spark", "local[2]", "--output", tmp_path / "views", "--json"]
    with spark_build(tmp_path / "scratch", *arguments) as build:
        build.wait_for(lambda: build.descendants("pyspark.daemon"))
        build.process.terminate()
        code, summary, _ = build.finish()
    assert (code, json.loads(summary)["outcome"]) == (130, "interrupted")
    assert sorted(each.name for each in tmp_path.glob("*views*")) == [".views.lock"]


def refusal(table, output):
    return run("build", table, "--spark", "local[2]", "--output", output, fails=True).stderr


@pytest.mark.parametrize("name", ["thesis.docx", "ageing/part-00000.parquet", ".git/HEAD"])
def test_a_folder_of_other_things_is_not_replaced(table, tmp_path, name):
    require_spark()
    own = made_up.write(tmp_path / "views" / name, "mine")
    assert f"holds {name}, which is not from a build" in refusal(table, tmp_path / "views")
    assert own.read_text() == "mine"


def test_without_the_extra_the_option_says_what_to_install(table, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyspark", None)
    assert "pip install 'yearsleft[spark]'" in refusal(table, tmp_path / "views")


def test_without_java_the_option_says_so(table, tmp_path, monkeypatch):
    require_spark()
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "needs Java 17" in refusal(table, tmp_path / "views")


@pytest.mark.parametrize(
    "arguments",
    [["t.csv", "--spark", "local"], ["t.csv", "--output", "o"], ["--spark=local", "--output=o"]],
)
def test_the_options_go_together(arguments):
    done = run("build", *arguments, fails=True)
    assert done.exit_code == 2
    assert "--spark MASTER" in done.stderr


def test_an_unexpected_failure_is_told_in_one_line():
    said = """An error occurred while calling z:org.apache.spark.api.python.PythonRDD.collect.
: org.apache.spark.api.python.PythonException: [PYTHON_EXCEPTION] Traceback (most recent call last):
  File "worker.py", line 4327, in invoke_udf
OSError: No space left on device
\tat org.apache.spark.scheduler.Task.run(Task.scala:147)"""
    assert cause_in(said) == "OSError: No space left on device"


def test_a_file_is_refused_by_the_impossible_tables_of_all_shares():
    shares = [
        totals.Impossible(1, "t.csv", 4, 4, "For B"),
        totals.Impossible(1, "t.csv", 4, 0, None),
    ]
    totals.require_mostly_possible(shares)
    with pytest.raises(yearsleft.DataTestError, match=r"t.csv: 5 of its 9 tables .* For A"):
        totals.require_mostly_possible([*shares, totals.Impossible(1, "t.csv", 1, 1, "For A")])


@pytest.mark.parametrize(
    ("size", "cores", "shares"),
    [(100, 1, 1), (100, 64, 2), (2_000_000, 64, 10), (25_000_000, 2, 4), (10**9, 8, 104)],
)
def test_shares_are_bounded_and_worth_their_fixed_cost(size, cores, shares):
    assert share_count(size, 10_000_000, cores) == shares

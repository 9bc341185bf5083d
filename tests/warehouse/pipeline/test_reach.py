"""A build runs only what a change can reach, and spares itself what it has done before."""

import json
import shutil
import sys

import duckdb
import pytest

import yearsleft
from tests.support.made_up import hmd_life_tables, write
from tests.support.running import PLACES, column, rows, value
from yearsleft import duckdb_settings
from yearsleft.errors import InputError, OutOfMemoryError
from yearsleft.home import Home
from yearsleft.pipeline import dbt_process, parse_cache
from yearsleft_udfs.forecasting.registry import register_for_models
from yearsleft_udfs.registry import Udf


def last_run(home):
    results = json.loads((home.dbt_target / "run_results.json").read_bytes())["results"]
    return {result["unique_id"].split(".")[2] for result in results}


def test_one_more_life_table_runs_no_view_seed_scenario_or_population(home, norway):
    yearsleft.build(norway, home.root)
    ran = last_run(home)
    assert {"int_life_tables", "ageing_by_year", "issues", "every_null_has_a_reason"} <= ran
    unreached = {"ageing", "annuities", "issue_kinds", "scenario_tables", "forecast_quantiles"}
    assert not ran & {*unreached, "birth_cohorts", "age_structures", "stg_model_life_tables"}


def test_what_was_left_out_runs_once_a_change_reaches_it_and_a_lost_view_is_made(home, tmp_path):
    with duckdb.connect(home.working) as working:
        working.execute("drop view main.cohort_life_tables; drop macro table main.annuities")
    yearsleft.build(write(tmp_path / "later.txt", hmd_life_tables({2001: 1})), home.root)
    with yearsleft.connect(home.root) as connection:
        assert value(connection, "select count(*) from cohort_life_tables") == 111
        assert value(connection, "select count(*) from annuities(65, 0.02)") == 2
        assert value(connection, "select count(*) from shift_compression") == 1


def sql_of(model, home):
    [compiled] = (home.dbt_target / "compiled").rglob(f"{model}.sql")
    return compiled.read_text()


def test_a_batch_computes_nothing_for_other_places(made_up_home, tmp_path, monkeypatch):
    """A condition that DuckDB cannot take down to the scans makes each batch derive the world."""
    computed, compute = [], Udf.__call__
    monkeypatch.setattr(
        Udf, "__call__", lambda *given: computed.append(len(given[1])) or compute(*given)
    )
    copy = shutil.copy(made_up_home.working, tmp_path)
    with duckdb.connect(copy, config=duckdb_settings.for_deriving()) as connection:
        register_for_models(connection)
        models = """select string_split(node, '.')[3] from state.nodes
            where description ->> 'materialized' = 'by_place'"""
        batch = "source between 'single_years' and 'single_years' and location between 'S' and 'T'"
        rows_computed = {}
        for model in column(connection, models):
            computed.clear()
            rows(connection, f"from ({sql_of(model, made_up_home)}) where {batch}")
            rows_computed[model] = sum(computed)
        all_tables = value(connection, "select count(*) from marts.period_life_tables")
    assert rows_computed["birth_cohorts"] > 0
    assert not {model for model, count in rows_computed.items() if count > all_tables / 4}


def test_no_model_has_rows_for_a_place_without_the_trait_that_it_names(made_up_home, tmp_path):
    """Each model's own SQL is run on all places, as a build never would."""
    copy = shutil.copy(made_up_home.working, tmp_path)
    with duckdb.connect(copy, config=duckdb_settings.for_deriving()) as connection:
        register_for_models(connection)
        named = rows(
            connection,
            """select string_split(node, '.')[3], description ->> 'only_with' as trait
            from state.nodes where trait is not null and trait != 'model_life_tables'""",
        )
        assert len(named) > 20
        for name, trait in named:
            connection.execute(f"create or replace temp view model as {sql_of(name, made_up_home)}")
            key = {"source", "location"} & {*connection.sql("from model").columns}
            strays = f"""select distinct {", ".join(key)} from model
                anti join (from state.places where '{trait}' in traits) using ({", ".join(key)})"""
            assert rows(connection, strays) == [], name


def test_a_build_that_runs_out_of_memory_goes_on_in_smaller_batches(home, norway, monkeypatch):
    build, divisors = dbt_process.build, []

    def fail_at_first(home, progress, options, batch_divisor):
        divisors.append(batch_divisor)
        if batch_divisor == 1:
            raise OutOfMemoryError("Out of Memory")
        build(home, progress, options, batch_divisor)

    monkeypatch.setattr(dbt_process, "build", fail_at_first)
    yearsleft.build(norway, home.root)
    assert divisors == [1, 4]
    assert column(yearsleft.connect(home.root), PLACES) == ["NOR", "SWE"]


def test_the_dbt_that_was_started_early_ends_with_a_refused_load(home, tmp_path, monkeypatch):
    started, popen = [], dbt_process.subprocess.Popen
    monkeypatch.setattr(dbt_process, "DBT", [sys.executable, "-c", "input()"])
    monkeypatch.setattr(
        dbt_process.subprocess,
        "Popen",
        lambda *given, **named: started.append(popen(*given, **named)) or started[-1],
    )
    with pytest.raises(InputError):
        yearsleft.build(write(tmp_path / "cut.txt", hmd_life_tables({2000: 1})[:-900]), home.root)
    assert [process.poll() is None for process in started] == [False]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("YEARSLEFT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def parse_of(home):
    parse_cache.fetch(home)
    parsed = home.dbt_target / parse_cache.PARSED
    return parsed.read_bytes() if parsed.exists() else None


def test_a_new_home_gets_the_parse_of_the_same_code_only(home, cache, tmp_path, monkeypatch):
    assert parse_of(Home.at(tmp_path / "first")) is None
    parse_cache.share(home)
    assert parse_of(Home.at(tmp_path / "second")) == parse_of(home) is not None
    monkeypatch.setattr(parse_cache, "code_version", lambda: "upgraded")
    assert parse_of(Home.at(tmp_path / "second")) is None


def test_a_damaged_parse_is_replaced_and_old_ones_are_cleared(home, cache, tmp_path):
    parse_cache.share(home)
    [shared] = cache.rglob("*.msgpack")
    shared.write_bytes(b"half")
    for release in range(9):
        write(shared.with_stem(f"{release}"), "of an earlier release")
    parse_cache.share(home)
    assert parse_of(Home.at(tmp_path / "new")) == parse_of(home)
    assert len([*shared.parent.iterdir()]) == parse_cache.COPIES_KEPT


def test_a_cache_that_cannot_be_written_is_done_without(home, cache, tmp_path):
    write(cache, "a file, where a folder would be")
    parse_cache.share(home)
    assert parse_of(Home.at(tmp_path / "new")) is None

"""Plain `dbt build` as the way to refresh a home, and `yearsleft publish` after it."""

import json
import re
import shutil

import duckdb
import pytest

import yearsleft
from tests.support.comparing import assert_same_tables
from tests.support.documents import parsed, section, text, texts
from tests.support.in_process import run
from tests.support.made_up import hmd_life_tables, with_line, write
from tests.support.plain_dbt import VARIABLES, shell, started
from tests.support.running import PLACES, column, row, rows, value
from yearsleft.home import Home
from yearsleft.pipeline import dbt_process
from yearsleft.storage import database_files, run_history

BUILD = "dbt --no-use-colors build --exclude-resource-type unit_test"
SWEDEN = "where location = 'SWE' and sex = 'female' and year = 2001"
ONE_OF_EACH_KIND = {
    "by_place": "age_structures",
    "view": "stg_cohorts",
    "table_macro": "thresholds_by_year",
    "table": "stg_model_life_tables",
}


class DbtStartedError(Exception):
    pass


@pytest.fixture(scope="module")
def untouched(ran, tmp_path_factory):
    return shutil.copytree(ran / "yearsleft-data", tmp_path_factory.mktemp("untouched") / "home")


@pytest.fixture
def home(ran, untouched):
    """The home in which the manual's commands ran, put back as it was after the test."""
    yield Home.at(ran / "yearsleft-data")
    shutil.rmtree(ran / "yearsleft-data")
    shutil.copytree(untouched, ran / "yearsleft-data")


@pytest.fixture
def dbt(ran, site):
    return lambda command, code=0: shell(f"{VARIABLES}\n{command}", ran, site, code)


@pytest.fixture
def publish_without_dbt(home, monkeypatch):
    def refuse(*_, **__):
        raise DbtStartedError

    def publish():
        with monkeypatch.context() as patch:
            patch.setattr(dbt_process, "_started", refuse)
            run("publish", "--home", home.root)

    return publish


def load_norway(home, tmp_path, text=None):
    text = text or hmd_life_tables({2000: 0.8}, place="Norway", released="1 May 2023")
    run("load", write(tmp_path / "norway.txt", text), "--home", home.root)


def ask(home, sql, read=rows):
    with yearsleft.connect(home.root) as connection:
        return read(connection, sql)


def test_dbt_derives_the_country_that_changed_and_publish_only_copies(
    home, dbt, publish_without_dbt, tmp_path
):
    publish_without_dbt()
    assert ask(home, PLACES, column) == ["NOR", "SWE"]
    before = home.published.read_bytes()

    load_norway(home, tmp_path)
    [(reached, tables, places)] = re.findall(
        r"To derive in (\d+) of (\d+) tables: (.*)", dbt(BUILD)
    )
    assert 0 < int(reached) < int(tables)
    assert places == "1 of 2 places (hmd NOR)."
    written = (home.root / "dbt" / "target" / "run").rglob("int_life_tables.sql")
    assert set(re.findall(r"'(NOR|SWE)'", next(written).read_text())) == {"NOR"}
    assert home.published.read_bytes() == before
    status = run("status", "--home", home.root).stdout
    assert re.search(r"Latest runs:\n.* ok  dbt .*build", status)
    assert "dbt has derived and tested all that is loaded" in status

    publish_without_dbt()
    incremental = shutil.copy(home.published, tmp_path)
    run("build", "--full-refresh", "--home", home.root)
    assert "2 of 2 places" in (home.dbt_logs / "dbt.log").read_text()
    assert_same_tables(incremental, home.published)
    assert sorted(path.name for path in home.root.parents[1].iterdir()) == ["why? #1"]


def test_a_load_after_dbt_leaves_work_for_publish(home, publish_without_dbt, tmp_path):
    load_norway(home, tmp_path)
    with pytest.raises(DbtStartedError):
        publish_without_dbt()


def test_nothing_is_published_after_a_killed_or_a_failed_run(
    home, ran, site, dbt, publish_without_dbt, tmp_path
):
    """Nothing has changed for the first run, so only its own record can tell that it was cut."""
    publish_without_dbt()
    before = home.published.read_bytes()
    with started(f"{VARIABLES}\nexec {BUILD} -s age_structures+", ran, site) as cut:
        assert any(" OK created " in line for line in cut.stdout)
        busy = run("publish", "--wait", 0, "--home", home.root, fails=True)
        cut.kill()
    assert (busy.exit_code, "`dbt " in busy.stderr) == (7, True)
    with pytest.raises(DbtStartedError):
        publish_without_dbt()

    tables = hmd_life_tables({2002: 1}, place="Norway")
    load_norway(home, tmp_path, with_line(tables, 50, lambda line: f"{line[:-5]}99.00"))
    assert "still to run" in dbt(BUILD, code=1)
    outcomes = [each.outcome for each in run_history.read(home) if each.command.startswith("dbt")]
    assert outcomes[-2:] == ["killed", "tests_failed"]
    refusal = run("publish", "--home", home.root, fails=True)
    assert (refusal.exit_code, "ex_matches_the_printed_one" in refusal.stderr) == (4, True)
    assert " START sql by_place" not in (home.dbt_logs / "dbt.log").read_text(), "those were done"
    assert home.published.read_bytes() == before


def test_variables_are_stored_and_govern_views_macros_comments_and_the_report(home, dbt, tmp_path):
    given = "{remaining_years: '10', working_age: 18, standard_year: 2001, day: 2026-01-01}"
    printed = dbt(f'{BUILD} -s ageing_by_life_table --vars "{given}"')
    assert "Stored for this home: remaining_years is 10." in printed
    assert re.search(r"To derive in 1 of \d+ tables: 2 of 2 places", printed)
    run("publish", "--home", home.root)
    scripts = home.dbt_target / "run" / "yearsleft" / "models"
    rebuilt = {each.stem for each in scripts.rglob("*.sql") if "create table" in each.read_text()}
    assert {"ageing_by_year", "life_table_changes", "issues"} <= rebuilt
    assert not {"int_life_tables", "birth_cohorts", "variation_by_life_table"} & rebuilt
    assert ask(home, "from definitions", row) == (18, 65, 10, 2001)

    measures = f"select old_age_threshold, poadr from {{}} {SWEDEN}"
    threshold, poadr = ask(home, measures.format("ageing"), row)
    curve = "select age_at_ex(list(age order by age), list(ex order by age), 10) from life_tables"
    assert threshold == pytest.approx(ask(home, f"{curve} {SWEDEN}", value))
    for call in ("prospective_ageing()", "prospective_ageing(10, 18)"):
        assert ask(home, measures.format(call), row) == pytest.approx((threshold, poadr))
    comments = "select column_name, comment from duckdb_columns() where table_name = 'ageing'"
    comments = dict(ask(home, comments))
    assert "have 10 years left" in comments["old_age_threshold"]
    assert "between 18 and" in comments["poadr"]
    assert "table of 2001" in comments["prospective_median_age"]

    run("report", "SWE", "--sex", "female", "-o", tmp_path / "page.html", "--home", home.root)
    page = parsed(tmp_path / "page.html")
    assert texts(section(page, "headlines"), ".//b")[0] == f"{threshold:.1f}"
    assert set(re.findall(r"(\d+) (?:more )?years left", text(page))) == {"10"}
    assert "Working age runs from 18" in text(page)
    refusal = run("reproduce", "-o", tmp_path / "papers", "--home", home.root, fails=True)
    assert "yearsleft define --reset" in refusal.stderr


def test_hooks_run_around_every_kind_of_model_and_a_contract_holds(
    home, site, dbt, publish_without_dbt, tmp_path
):
    project = shutil.copytree(site / "yearsleft" / "dbt_project", tmp_path / "project")
    for name in ONE_OF_EACH_KIND.values():
        hooks = {
            "pre_hook": [
                f"insert into main.hooked values ('{name}', 'taken back')",
                {"sql": f"insert into main.hooked values ('{name}', 'kept')", "transaction": False},
            ],
            "post_hook": f"select error('{name} has ' || count(*)) from main.hooked "
            f"where model = '{name}'",
        }
        [model] = project.rglob(f"{name}.sql")
        model.write_text(f"{{{{ config({hooks}) }}}}\n{model.read_text()}")
    [model] = project.rglob("scenarios.sql")
    model.write_text(f"select * replace (shift::varchar as shift) from ({model.read_text()})")
    database_files.make_room_for_log(home.working)
    with duckdb.connect(home.working) as working:
        working.execute("create table main.hooked (model varchar, fate varchar)")

    # dbt skips whatever follows a failure, and these follow none of each other.
    selected = " ".join([*ONE_OF_EACH_KIND.values(), "published.about.scenarios"])
    dbt(f"dbt run --project-dir '{project}' -s {selected}", code=1)
    results = json.loads((home.root / "dbt" / "target" / "run_results.json").read_bytes())
    messages = {each["unique_id"].split(".")[-1]: each["message"] for each in results["results"]}
    for name in ONE_OF_EACH_KIND.values():
        assert f"{name} has 2" in messages[name]
    assert re.search(
        r"shift\s*\| VARCHAR\s*\| DOUBLE\s*\| data type mismatch", messages["scenarios"]
    )
    with duckdb.connect(home.working) as working:
        assert column(working, "select fate from main.hooked") == ["kept"] * len(ONE_OF_EACH_KIND)
    with pytest.raises(DbtStartedError):
        publish_without_dbt()

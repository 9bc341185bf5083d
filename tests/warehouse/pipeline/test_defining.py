"""Setting the definitions of ageing for a home."""

import re

import duckdb
import pytest

import yearsleft
from tests.support.documents import parsed, section, text
from tests.support.in_process import run
from tests.support.made_up import hmd_by_sex, write
from tests.support.running import row, rows, value
from yearsleft.pipeline import dbt_process
from yearsleft.query import definitions
from yearsleft.resources import DBT_PROJECT
from yearsleft.storage.stored_definitions import project_variables


def stored(home):
    with duckdb.connect(home / "build" / "warehouse.duckdb", read_only=True) as working:
        return dict(rows(working, "from raw.definitions"))


def test_the_definitions_of_a_home_govern_it(home, tmp_path):
    people = write(
        tmp_path / "people.txt", hmd_by_sex("Population size", {2000: [9] * 100 + [0] * 11})
    )
    run("load", people, "--home", home.root)
    options = ["--remaining-years", 12.5, "--old-age", 67, "--working-age", 17]
    said = run("define", *options, "--home", home.root).stdout
    assert "starts at 17, old age starts at 67 or with 12.5 years left" in said
    assert said == run("define", "--home", home.root).stdout
    assert said in run("status", "--home", home.root).stdout

    women = "where sex = 'female'"
    with yearsleft.connect(home.root) as connection:
        threshold, oadr, poadr = row(
            connection, f"select old_age_threshold, oadr, poadr from ageing {women}"
        )
        assert (oadr, poadr) == pytest.approx((33 / 50, (100 - threshold) / (threshold - 17)))
        sql = f"select old_age_threshold, poadr from prospective_ageing() {women}"
        assert row(connection, sql) == pytest.approx((threshold, poadr))
        sql = f"select old_age_threshold, poadr from prospective_ageing_since(2000) {women}"
        assert row(connection, sql) == pytest.approx((67, oadr))
        sql = f"select same_share_of_life, dependency_ratio from pension_ages(2000) {women}"
        assert row(connection, sql) == pytest.approx((67, oadr))
        sql = f"select from_poadr from ageing_decomposition(2000, 2000) {women}"
        assert value(connection, sql) == pytest.approx(poadr)
        for name in ("old_age_threshold", "oadr"):
            arguments = f"list(age), list(mx), list(mx / 2), 'female', '{name}'"
            sql = f"""select decompose({arguments}), decompose_with({arguments}, 17, 67, 12.5)
                from life_tables {women}"""
            by_default, as_defined = row(connection, sql)
            assert by_default == as_defined is not None
        ex = value(connection, f"select ex from life_tables {women} and age = 67")
        comments = "select string_agg(comment) from duckdb_columns() where schema_name = 'main'"
        assert "have 12.5 years left" in value(connection, comments)
        assert "{" not in value(connection, comments)

    run("report", "SWE", "--sex", "female", "-o", tmp_path / "page.html", "--home", home.root)
    page = parsed(tmp_path / "page.html")
    assert f"At 67, women can expect to live another {ex:.1f} years" in text(page)
    assert "33% are 67 or older" in text(section(page, "headlines"))
    prose = [text(each) for tag in ("p", "h3", "thead") for each in page.iter(tag)]
    assert not re.search(r"\{|(at|from|aged|be) 65\b|\b15 (more )?years", " ".join(prose))


def test_they_can_be_set_before_anything_is_loaded_and_be_reset(tmp_path):
    assert yearsleft.define(old_age=70, remaining_years=10, home=tmp_path)["working_age"] == 20
    yearsleft.define(standard_year=1990, home=tmp_path)
    assert stored(tmp_path) == {"old_age": 70, "remaining_years": 10, "standard_year": 1990}
    yearsleft.define(reset=True, old_age=60, home=tmp_path)
    assert stored(tmp_path) == {"old_age": 60}
    assert not (tmp_path / "yearsleft.duckdb").exists()


def test_naming_a_default_derives_nothing(home, monkeypatch):
    monkeypatch.delattr(dbt_process, "build")
    assert yearsleft.define(remaining_years=15, home=home.root)["remaining_years"] == 15


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"working_age": 65}, r"working_age \(65\) must be below old_age \(65\)"),
        ({"old_age": 62.5}, "old_age is 62.5, but must be a whole number from 40 to 100"),
        ({"remaining_years": 0}, "remaining_years is 0, but must be a number from 1"),
        ({"remaining_years": float("nan")}, "remaining_years is nan"),
        ({"standard_year": "last"}, "standard_year is 'last'"),
        ({"working_age": True}, "working_age is True"),
    ],
)
def test_a_senseless_definition_is_refused_and_nothing_is_stored(home, given, cause):
    with pytest.raises(yearsleft.YearsleftError, match=cause):
        yearsleft.define(**{"remaining_years": 10} | given, reset=True, home=home.root)
    assert stored(home.root) == {}


def test_one_that_cannot_be_derived_is_taken_back(home, monkeypatch):
    monkeypatch.setattr(dbt_process, "DBT", ["false"])
    with pytest.raises(yearsleft.BuildError):
        yearsleft.define(remaining_years=10, home=home.root)
    assert stored(home.root) == {}


def test_the_projects_defaults_are_the_papers():
    defaults = {name: project_variables(DBT_PROJECT)[name] for name in definitions.NAMES}
    assert definitions.Definitions(**defaults) == definitions.Definitions(20, 65, 15, 2000)
    assert definitions.published(duckdb.connect()) == definitions.Definitions(20, 65, 15, 2000)

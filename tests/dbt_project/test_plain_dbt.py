"""The dbt project as an analytics engineer meets it: its docs, its contracts and its sources."""

import json
import re
import shutil

import duckdb
import pytest
from alembic import command

from tests.support.made_up import write
from tests.support.plain_dbt import PAGE, VARIABLES, shell
from tests.support.running import rows
from yearsleft.home import Home
from yearsleft.storage import working_database

LAYERS = ["staging", "intermediate", "checks", "scenarios", "marts", "published"]


def artefact(folder, name):
    return json.loads((folder / "yearsleft-data" / "dbt" / "target" / f"{name}.json").read_bytes())


def test_every_model_source_and_column_is_described_and_no_other(ran):
    manifest, catalog = artefact(ran, "manifest"), artefact(ran, "catalog")
    nodes = manifest["nodes"] | manifest["sources"]
    stored = catalog["nodes"] | catalog["sources"]
    tables = [node for node in nodes.values() if node["resource_type"] not in ("test", "operation")]
    assert len(stored) > 70
    for node in tables:
        assert node["description"], node["name"]
        described = {name for name, column in node["columns"].items() if column["description"]}
        if node["config"].get("materialized") == "table_macro":
            assert described, node["name"]
        else:
            assert described == set(stored[node["unique_id"]]["columns"]), node["name"]


def test_every_published_model_is_exposed_and_every_view_has_a_contract(ran):
    manifest = artefact(ran, "manifest")
    exposed = {
        key for each in manifest["exposures"].values() for key in each["depends_on"]["nodes"]
    }
    models = [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]
    published = [node for node in models if node["schema"] == "main"]
    assert {node["unique_id"] for node in published} == exposed
    for node in published:
        assert node["contract"]["enforced"] == (node["config"]["materialized"] == "view")


def test_models_read_only_their_own_layer_and_earlier_ones(ran):
    nodes = artefact(ran, "manifest")["nodes"]
    layers = {
        key: LAYERS.index(node["fqn"][1])
        for key, node in nodes.items()
        if node["resource_type"] == "model"
    }
    backwards = [
        (key, parent)
        for key, layer in layers.items()
        for parent in nodes[key]["depends_on"]["nodes"]
        if layers.get(parent, 0) > layer
    ]
    assert len(layers) > 70
    assert backwards == []


def test_old_loads_are_stale_and_dbt_itself_migrates_an_old_database(ran, site, tmp_path):
    assert [each["status"] for each in artefact(ran, "sources")["results"]] == ["pass"]
    home = shutil.copytree(ran / "yearsleft-data", tmp_path / "yearsleft-data")
    working = Home.at(home).working
    with working_database.transaction(working) as connection:
        command.downgrade(working_database.alembic_config(connection), "0004")
    with duckdb.connect(working) as connection:
        connection.execute("update raw.files set loaded_at = loaded_at - interval 8 days")
    shell(f"{VARIABLES}\ndbt source freshness", tmp_path, site, YEARSLEFT_STALE_AFTER_DAYS="7")
    assert [each["status"] for each in artefact(tmp_path, "sources")["results"]] == ["warn"]
    with duckdb.connect(working) as connection:
        assert rows(connection, "from raw.alembic_version") > [("0004",)]


def test_a_model_of_ones_own_calls_the_udfs(site, sample_home, sample, tmp_path):
    files = re.findall(r"^`(\S+)`\n\n```\w+\n(.*?)```", PAGE, re.DOTALL | re.MULTILINE)
    for name, text in files:
        write(tmp_path / name, text)
    shell("dbt build", tmp_path, site, YEARSLEFT_HOME=str(sample_home))
    japan = "where location = 'JPN' and sex = 'both' and year = 2020"
    with duckdb.connect(tmp_path / "pensions.duckdb") as own:
        [found] = rows(own, f"select pension_age from pension_age {japan}")
    [expected] = rows(sample, f"select old_age_threshold from prospective_ageing(18) {japan}")
    assert found == pytest.approx(expected, abs=1e-9)

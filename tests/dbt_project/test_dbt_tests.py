"""dbt's own tests: the unit tests pass, and each data test fails on the damage that it is for."""

import json
import shutil

import duckdb
import pytest

from tests.support.running import yearsleft
from yearsleft.home import Home

WITHHOLD = """insert into marts.withheld_tables by name
    select source, location, sex, year, file_id, '{}' as issue, true as is_impossible
    from staging.stg_schedules where source = '{}'"""
DAMAGE = {
    "life_table_identities": "update intermediate.int_life_tables set ax = ax[2:]",
    "life_table_totals": "update intermediate.int_life_tables set ex = [e + 1e-6 for e in ex]",
    "each_year_has_one_table": "update intermediate.int_mortality_choice set calendar_years = [1]",
    "ex_matches_the_printed_one": WITHHOLD.format("contradicts_printed_ex", "odd"),
    "files_are_mostly_possible": WITHHOLD.format("impossible_level", "own"),
    "macros_agree_with_udfs": "update marts.ageing_by_life_table set old_age_threshold = null",
    "every_null_has_a_reason": "delete from marts.issues where issue = 'no_standard'",
    "ageing_is_finite": "update marts.ageing_by_year set e65 = 'nan' where year = 2000",
    "life_table_ageing_is_finite": "update marts.ageing_by_life_table set oadr = 'inf'",
    "graduation_keeps_totals": "update marts.graduated_age_structures set counts = counts[2:]",
    "steps_go_forward": "update marts.life_table_changes set base_year = year",
    "cohorts_die_once": "update marts.birth_cohorts set ex = null",
    "years_left_sum": "update marts.years_left_structures set population = population[2:]",
    "scenarios_meet_their_e0": "update intermediate.scenario_tables set target_e0 = 50",
    "issues_are_of_known_kinds": "update marts.issues set severity = null where year = 2000",
    "unique_key_places": "insert into marts.places from marts.places limit 1",
    "source_relationships_raw_places": "update raw.places set file_id = -1",
}


@pytest.fixture(scope="module")
def results(made_up_home, tmp_path_factory):
    home = Home.at(shutil.copytree(made_up_home.root, tmp_path_factory.mktemp("damaged") / "home"))
    with duckdb.connect(home.working) as connection:
        connection.execute(";".join(DAMAGE.values()))
    assert yearsleft("dbt", "--home", home.root, "test", check=False).returncode == 1
    results = json.loads((home.dbt_target / "run_results.json").read_bytes())["results"]
    return {result["unique_id"]: result["status"] for result in results}


@pytest.mark.parametrize("test", DAMAGE)
def test_a_data_test_fails_on_damage(results, test):
    assert [s for name, s in results.items() if name.startswith(f"test.yearsleft.{test}")] == [
        "fail"
    ]


def test_the_unit_tests_pass(results):
    assert {status for name, status in results.items() if name.startswith("unit_test.")} == {"pass"}

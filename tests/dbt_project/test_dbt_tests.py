"""dbt's own tests: all pass on a sound build, and each data test fails on its own damage."""

import json
import shutil

import duckdb
import pytest

from tests.support.running import yearsleft
from yearsleft.home import Home

WITHHOLD = """insert into marts.withheld_tables by name
    select source, location, sex, year, file_id, '{}' as issue, true as is_impossible
    from staging.stg_schedules where source = '{}'"""
REPEAT = "insert into {0} from {0} limit 1"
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
    "forecast_quantiles_are_in_order": "update marts.forecast_quantiles set median = upper_95",
    "issues_are_of_known_kinds": "update marts.issues set severity = null where year = 2000",
    "unique_key_places": REPEAT.format("marts.places"),
    "unique_key_life_table_summaries": REPEAT.format("marts.life_table_summaries"),
    "unique_key_ageing_by_year": REPEAT.format("marts.ageing_by_year"),
    "unique_key_life_table_changes": REPEAT.format("marts.life_table_changes"),
    "unique_key_model_life_table_changes": REPEAT.format("marts.model_life_table_changes"),
    "unique_key_birth_cohorts": REPEAT.format("marts.birth_cohorts"),
    "unique_hmd_populations": REPEAT.format("staging.hmd_populations"),
    "unique_mortality_groups": REPEAT.format("staging.mortality_groups"),
    "unique_issue_kinds": REPEAT.format("staging.issue_kinds"),
    "relationships_mortality_groups": "update staging.mortality_groups set location = 'nowhere'",
    "source_relationships_raw_places": "update raw.places set file_id = -1",
    "source_relationships_raw_schedules": "update raw.schedules set file_id = -1",
    "source_relationships_raw_un": "insert into raw.un_locations (file_id, un_code) values (-1, 4)",
    "source_relationships_raw_model": "update raw.model_life_tables set file_id = -1",
}


@pytest.fixture(scope="module")
def home(made_up_home, tmp_path_factory):
    return Home.at(shutil.copytree(made_up_home.root, tmp_path_factory.mktemp("tested") / "home"))


@pytest.fixture(scope="module")
def results(home):
    """Of `dbt test` on the sound build, by kind of test and name."""
    yearsleft("dbt", "--home", home.root, "test")
    found = {"test": {}, "unit_test": {}}
    for result in json.loads((home.dbt_target / "run_results.json").read_bytes())["results"]:
        kind, _, name = result["unique_id"].split(".", 2)
        found.get(kind, {})[name] = result
    return found


def test_on_a_sound_build_every_test_passes(results):
    for of_kind in results.values():
        assert {result["status"] for result in of_kind.values()} == {"pass"}


def test_every_data_test_has_a_damage(results):
    assert [name for name in results["test"] if not name.startswith(tuple(DAMAGE))] == []


@pytest.mark.parametrize("test", DAMAGE)
def test_a_data_test_fails_on_its_damage_alone(home, results, test):
    [query] = [
        result["compiled_code"] for name, result in results["test"].items() if name.startswith(test)
    ]
    with duckdb.connect(home.working) as connection:
        assert not connection.execute(query).fetchone()
        # Closing the connection takes the damage back.
        connection.execute(f"begin; {DAMAGE[test]}")
        assert connection.execute(query).fetchone()

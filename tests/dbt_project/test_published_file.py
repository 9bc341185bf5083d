"""The file as a BI tool sees it."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support.installing import CHECKOUT, needed
from tests.support.running import column, rows, value

KEY = "source location location_name sex year"
PROMISED = {
    "life_tables": f"{KEY} year_span age age_span mx ax qx lx dx nlx tx ex",
    "population": f"{KEY} age age_span population reference_date",
    "ageing": f"{KEY} e0 e65 old_age_threshold oadr poadr share_old prospective_share_old "
    "median_age prospective_median_age mean_remaining_years is_projection e0_se "
    "old_age_threshold_se",
    "life_expectancy_intervals": f"{KEY} age ex se lower_95 upper_95",
    "life_table_ageing": f"{KEY} oadr poadr share_old prospective_share_old",
    "single_age_life_tables": f"{KEY} age mx ax qx lx dx nlx tx ex is_graduated",
    "single_age_population": f"{KEY} age population is_graduated",
    "shift_compression": f"{KEY} base_year shift k compression threshold oadr_change poadr_change "
    "is_graduated",
    "model_life_table_ageing": "family sex e0 oadr_change poadr_change",
    "shift_compression_effects()": "source indicator sex shift_effect compression_effect r2 n",
    "cohort_life_tables": "source location sex birth_year age mx ax qx lx dx nlx tx ex method",
    "exposure_durations": f"{KEY} basis rate_from rate_to birth_year age_reached duration r2",
    "modal_age": f"{KEY} basis birth_year modal_age sd_above_mode sd_below_mode",
    "lifespan_variation": f"{KEY} sd sd_10 sd_65 e_dagger keyfitz_h gini theil iqr c50",
    "remaining_lifespan": f"{KEY} age ex sd ageing_rate sd_change sd_bias adjusted_sd_change",
    "population_by_years_left": f"{KEY} years_left population force_of_increment",
    "years_left_by_age('periods', 'JPN', 'both', 2000)": f"{KEY} age years_left population",
    "prospective_ages(40, 1900, basis := 'cohort')": f"{KEY} prospective_age",
    "scenarios": "source base start_year until_year assumption description",
    "forecasts": "source base model fit_from fit_until until_year paths seed description",
    "forecast_intervals": f"{KEY} indicator median lower_80 upper_80 lower_95 upper_95 observed",
    "forecast_fits": "source location sex model first_fitted_year last_fitted_year start_year",
    "forecast_accuracy": "source indicator years_ahead cases mean_absolute_error coverage_95",
    "definitions": "working_age old_age remaining_years standard_year",
    "locations": "source location location_name iso3 kind",
    "sources": "source file_name checksum release_date licence citation",
    "data_issues": f"{KEY} reason",
    "prospective_ageing()": f"{KEY} old_age_threshold poadr prospective_share_old",
    "prospective_ageing_since(2000)": f"{KEY} old_age_threshold poadr prospective_share_old",
    "prospective_ages(40, 2000)": f"{KEY} prospective_age",
    "shift_compression_effects(base_year := 2000)": "source indicator sex shift_effect",
    "ex_decomposition('periods', 'male', 'JPN', 1990, 'KHM', 2012)": "age contribution",
    "ageing_decomposition(2000, 2001)": "source location sex poadr_change due_to_mortality "
    "due_to_age_structure",
    "pension_ages(2000)": f"{KEY} same_years_left same_share_of_life same_dependency",
    "annuities(65, 0.02)": f"{KEY} annuity_due",
    "annuities(66.5, 0, basis := 'cohort')": f"{KEY} annuity_due",
    "prospective_median_ages(2000)": f"{KEY} median_age prospective_median_age",
}
PLAIN_CLIENT = """
import duckdb, json, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
# Under `python -c`, DuckDB would draw it among the answers whenever a query takes two seconds.
connection.execute("set enable_progress_bar = false")
answers = {"version": duckdb.__version__}
for name in sys.argv[2:]:
    result = connection.sql(f"from {name}")
    totals = [
        f"sum(abs({column}))" if str(kind) == "DOUBLE" else f"sum(length({column}::varchar))"
        for column, kind in zip(result.columns, result.types)
    ]
    [(count, *sums)] = result.aggregate(", ".join(["count(*)", *totals])).fetchall()
    answers[name] = [result.columns, count, [each or 0 for each in sums]]
assert not [module for module in sys.modules if module.startswith("yearsleft")]
print(json.dumps(answers))
"""


def answers_of(file, **environment):
    command = [sys.executable, "-c", PLAIN_CLIENT, file, *PROMISED]
    return json.loads(subprocess.check_output(command, env=os.environ | environment))


@pytest.fixture(scope="module")
def answers(made_up_home, tmp_path_factory):
    """Under another name, since DuckDB names the catalog after the file."""
    copy = shutil.copy(made_up_home.published, tmp_path_factory.mktemp("copy") / "a copy.db")
    return answers_of(copy)


def test_everything_answers_without_our_code(answers):
    for name, promised in PROMISED.items():
        columns, count, _ = answers[name]
        assert set(promised.split()) <= set(columns)
        assert count > 0


def test_every_view_macro_and_column_is_described(db):
    described = rows(
        db,
        """select view_name, comment from duckdb_views() where schema_name = 'main' and not internal
        union all
        select function_name, comment from duckdb_functions()
        where schema_name = 'main' and function_type = 'table_macro' and not internal""",
    )
    assert {name for name, comment in described if comment} == {n.split("(")[0] for n in PROMISED}
    sql = """select table_name || '.' || column_name from duckdb_columns()
        where schema_name = 'main' and not internal and coalesce(comment, '') = ''"""
    assert column(db, sql) == []


def test_the_file_has_the_format_of_duckdb_1(db):
    sql = "select tags['storage_version'] from duckdb_databases() where not internal"
    assert value(db, sql) == "v1.0.0+"


def test_duckdb_1_1_gives_the_same_answers(made_up_home, answers):
    library = CHECKOUT / ".venv" / "duckdb-1.1"
    needed(library.exists(), "DuckDB 1.1, which `make test` installs")
    old, new = answers_of(made_up_home.published, PYTHONPATH=library), dict(answers)
    assert old.pop("version").startswith("1.1.")
    assert new.pop("version").startswith("2.")
    for name, (columns, count, sums) in new.items():
        assert old[name] == [columns, count, pytest.approx(sums, rel=1e-9)], name

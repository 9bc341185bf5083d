"""Putting a scenario into the raw tables, if its base can carry it."""

from datetime import UTC, datetime

import duckdb
import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.scenarios import e0_paths
from yearsleft.scenarios.bases import make_room, sexes_by_location, some
from yearsleft.scenarios.definition import DEFAULT_UNTIL, Scenario
from yearsleft.storage import raw_tables, working_database
from yearsleft_udfs.forecasting.registry import register_for_models
from yearsleft_udfs.scenario_mortality import HIGHEST_E0, LOWEST_E0

COVERAGE = """
select location, bool_and(is_covered), max(earliest_start), min(latest_start)
from intermediate.scenario_series where source = ? group by location order by location
"""
UNREACHABLE = """
select location, sex, year, target_e0
from intermediate.scenario_rates
where source = ? and is_shown and mx is null
order by year, location, sex limit 1
"""
DISTANT_STANDARDS = """
select standard_year::integer, list(distinct location order by location)
from intermediate.scenario_series
where source = ? and is_covered and start_year - standard_year > 5
group by all order by all
"""


def store(connection: sa.Connection, scenario: Scenario) -> list[str]:
    """Store it and try it on the derived tables. On a refusal, the caller rolls back."""
    database = working_database.native(connection)
    register_for_models(database)
    sexes = sexes_by_location(database, scenario.base, scenario.locations)
    notes = make_room(connection, "scenario", scenario.name)

    until, locations = scenario.until, sorted(set(scenario.locations)) or None
    if scenario.e0_path is not None:
        targets = e0_paths.read(scenario.e0_path, scenario, sexes)
        rows = [{"name": scenario.name, **target._asdict()} for target in targets]
        connection.execute(raw_tables.scenario_paths.insert(), rows)
        until = until or min(target.years[-1] for target in targets)
        locations = sorted({target.location for target in targets})
    elif until is None and scenario.start > DEFAULT_UNTIL:
        until = scenario.start
    is_shifted = scenario.assumption == "shift_compression"
    connection.execute(
        raw_tables.scenarios.insert().values(
            name=scenario.name,
            base=scenario.base,
            start_year=scenario.start,
            until_year=until or DEFAULT_UNTIL,
            locations=locations,
            assumption=scenario.assumption,
            e0_gain=scenario.e0_gain,
            shift=(scenario.shift or 0) if is_shifted else None,
            compression=(scenario.compression or 0) if is_shifted else None,
            defined_at=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        )
    )
    notes += _require_start(database, scenario)
    _require_reachable(database, scenario)
    notes += [
        f"For {some(places)}, the last table before {scenario.start} is that of {year}, "
        "so the scenario builds on it."
        for year, places in database.execute(DISTANT_STANDARDS, [scenario.name]).fetchall()
    ]
    return notes


def _require_start(database: duckdb.DuckDBPyConnection, scenario: Scenario) -> list[str]:
    """Locations that were not asked for by name may be left out."""
    coverage = database.execute(COVERAGE, [scenario.name]).fetchall()
    outside = [row for row in coverage if not row[1]]
    if not outside:
        return []
    locations, _, earliest, latest = zip(*outside, strict=True)
    cause = f"The start {scenario.start} is outside {scenario.base}'s data for {some(locations)}"
    if scenario.locations or len(outside) == len(coverage):
        raise YearsleftError(
            f"{cause}. It can be from {min(earliest)} to {max(latest)}, "
            "since the table before it is the standard."
        )
    return [f"{cause}, which the scenario leaves out."]


def _require_reachable(database: duckdb.DuckDBPyConnection, scenario: Scenario) -> None:
    for location, sex, year, e0 in database.execute(UNREACHABLE, [scenario.name]).fetchall():
        wanted = "The shift and compression" if e0 is None else f"An e0 of {e0:.2f}"
        raise YearsleftError(
            f"{wanted} cannot be reached in {year} ({location}, {sex}): a scenario's e0 must stay "
            f"between {LOWEST_E0} and {HIGHEST_E0}. Assume less, or end earlier with --until."
        )

"""Putting a scenario into the raw tables, if its base can carry it, and taking it out."""

from datetime import UTC, datetime

import duckdb
import sqlalchemy as sa

import yearsleft_udfs
from yearsleft.errors import YearsleftError
from yearsleft.query import suggestions
from yearsleft.scenarios import e0_paths
from yearsleft.scenarios.definition import DEFAULT_UNTIL, Scenario
from yearsleft.storage import raw_tables, working_database
from yearsleft_udfs.scenario_mortality import HIGHEST_E0, LOWEST_E0

SERIES = """
select location, list(distinct sex)
from intermediate.scenario_base_tables where base = ? group by location order by location
"""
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
NAMES_SHOWN = 8


def require_names(connection: sa.Connection, scenario: Scenario) -> None:
    """The checks that need nothing derived."""
    sources: list[str] = sorted(connection.scalars(sa.select(raw_tables.files.c.source).distinct()))
    if scenario.name in sources:
        raise YearsleftError(
            f"{scenario.name} is the name of a loaded source. Give the scenario another."
        )
    if scenario.base not in sources:
        is_scenario = scenario.base in names(connection)
        raise YearsleftError(
            f"The base {scenario.base!r} is {'a scenario, ' * is_scenario}not a loaded source. "
            f"Loaded: {_some(sources) or 'nothing'}."
        )


def store(connection: sa.Connection, scenario: Scenario) -> list[str]:
    """Store it and try it on the derived tables. On a refusal, the caller rolls back."""
    database = working_database.native(connection)
    yearsleft_udfs.register(database)
    sexes = _sexes_by_location(database, scenario)
    is_replaced = scenario.name in names(connection)
    notes = [f"The scenario {scenario.name} has been replaced."] * is_replaced
    remove(connection, scenario.name)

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
        f"For {_some(places)}, the last table before {scenario.start} is that of {year}, "
        "so the scenario builds on it."
        for year, places in database.execute(DISTANT_STANDARDS, [scenario.name]).fetchall()
    ]
    return notes


def names(connection: sa.Connection) -> list[str]:
    return sorted(connection.scalars(sa.select(raw_tables.scenarios.c.name)))


def remove(connection: sa.Connection, name: str) -> None:
    for table in (raw_tables.scenarios, raw_tables.scenario_paths):
        connection.execute(table.delete().where(table.c.name == name))


def _sexes_by_location(
    database: duckdb.DuckDBPyConnection, scenario: Scenario
) -> dict[str, list[str]]:
    sexes = dict(database.execute(SERIES, [scenario.base]).fetchall())
    if not sexes:
        raise YearsleftError(
            f"{scenario.base} has no life table from birth to 80 or more to start from."
        )
    if unknown := [location for location in scenario.locations if location not in sexes]:
        advice = suggestions.about_value(database, "location", unknown[0])
        raise YearsleftError(
            f"{scenario.base} has no life tables for {_some(unknown)}. "
            + (advice or f"It has {_some(list(sexes))}.")
        )
    return {location: sexes[location] for location in scenario.locations or sexes}


def _require_start(database: duckdb.DuckDBPyConnection, scenario: Scenario) -> list[str]:
    """Locations that were not asked for by name may be left out."""
    coverage = database.execute(COVERAGE, [scenario.name]).fetchall()
    outside = [row for row in coverage if not row[1]]
    if not outside:
        return []
    locations, _, earliest, latest = zip(*outside, strict=True)
    cause = f"The start {scenario.start} is outside {scenario.base}'s data for {_some(locations)}"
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


def _some(items: list[str] | tuple[str, ...]) -> str:
    more = len(items) - NAMES_SHOWN
    return ", ".join(items[:NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")

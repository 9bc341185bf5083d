"""Scenarios and forecasts put straight into the raw tables, so that one build derives them all."""

from datetime import datetime

from yearsleft.storage import raw_tables, working_database


def define(home, name, base, start, until=2100, paths=(), **assumed):
    """`paths` are tuples of location, sex, years and e0."""
    assumed.setdefault("assumption", "e0_path" if paths else "e0_gain")
    definition = {"base": base, "start_year": start, "until_year": until, **assumed}
    with working_database.transaction(home.working) as connection:
        connection.execute(
            raw_tables.scenarios.insert().values(
                name=name, defined_at=datetime(2026, 1, 1), **definition
            )
        )
        for path in paths:
            fields = dict(zip(("location", "sex", "years", "e0"), path, strict=True))
            connection.execute(raw_tables.scenario_paths.insert().values(name=name, **fields))


def define_forecast(home, name, base, until=2100, **options):
    defaults = {"model": "trend", "skipped_years": [], "paths": 1000, "seed": 1}
    definition = defaults | {"base": base, "until_year": until, **options}
    with working_database.transaction(home.working) as connection:
        connection.execute(
            raw_tables.forecasts.insert().values(
                name=name, defined_at=datetime(2026, 1, 1), **definition
            )
        )

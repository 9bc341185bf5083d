"""Scenarios put straight into the raw tables, so that one build derives them all."""

from datetime import datetime

from yearsleft import schema, working


def define(home, name, base, start, until=2100, paths=(), **assumed):
    """`paths` are tuples of location, sex, years and e0."""
    assumed.setdefault("assumption", "e0_path" if paths else "e0_gain")
    definition = {"base": base, "start_year": start, "until_year": until, **assumed}
    with working.transaction(home.working) as connection:
        connection.execute(
            schema.scenarios.insert().values(
                name=name, defined_at=datetime(2026, 1, 1), **definition
            )
        )
        for path in paths:
            fields = dict(zip(("location", "sex", "years", "e0"), path, strict=True))
            connection.execute(schema.scenario_paths.insert().values(name=name, **fields))

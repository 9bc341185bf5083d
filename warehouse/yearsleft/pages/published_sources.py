"""The published sources: which to prefer, and how to cite them."""

from dataclasses import dataclass, field, replace

from duckdb import DuckDBPyConnection

from yearsleft.errors import YearsleftError
from yearsleft.query import catalog, suggestions
from yearsleft.resources import SAMPLE_SOURCE

BEST_FIRST = """
select source, coalesce(bool_or(is_projection), false) as has_projections
from ageing
group by source
order by
    count(poadr) > 0 desc, source = ?, has_projections desc,
    max(year) filter (where not is_projection) desc, count(*) desc, source
"""
# An update corrects a few places, and does not date the whole revision.
CREDITS = """
select
    provider, citation, licence,
    max(release_date) filter (where contents not like '%, update%')::varchar
from sources where source = ? group by all order by count(*) desc, citation
"""
DEFINED = {
    "scenarios": """select
        source, base, description, start_year, if(assumption = 'e0_gain', e0_gain, null)
    from scenarios""",
    "forecasts": """select
        source, base, description, last_fitted_year + 1, null, 'forecast', is_back_test
    from forecasts""",
}


@dataclass(frozen=True)
class Credit:
    provider: str | None
    citation: str | None
    licence: str | None
    released: str | None


@dataclass(frozen=True)
class Scenario:
    """Or a forecast, whose places may start in different years."""

    base: str
    description: str
    start_year: int = field(compare=False)
    e0_gain: float | None = None
    kind: str = "scenario"
    is_back_test: bool = False


@dataclass(frozen=True)
class Source:
    name: str
    credits: tuple[Credit, ...]
    scenario: Scenario | None = None
    has_projections: bool = False

    @property
    def is_forecast(self) -> bool:
        return self.scenario is not None and self.scenario.kind == "forecast"

    @property
    def is_back_test(self) -> bool:
        return self.scenario is not None and self.scenario.is_back_test

    @property
    def is_sample(self) -> bool:
        return (self.scenario.base if self.scenario else self.name) == SAMPLE_SOURCE


def sources(connection: DuckDBPyConnection) -> dict[str, Source]:
    """The sources with life tables or populations, by name, the most useful first."""
    defined, found = scenarios(connection), {}
    for name, has_projections in connection.execute(BEST_FIRST, [SAMPLE_SOURCE]).fetchall():
        scenario = defined.get(name)
        cited = credits(connection, scenario.base if scenario else name)
        found[name] = Source(name, cited, scenario, has_projections)
    return found


def named(known: dict[str, Source], name: str) -> Source:
    if name not in known:
        kind = "source of life tables or populations"
        raise YearsleftError(suggestions.about_name(kind, name, list(known)))
    return known[name]


def credits(connection: DuckDBPyConnection, source: str) -> tuple[Credit, ...]:
    return tuple(Credit(*row) for row in connection.execute(CREDITS, [source]).fetchall())


def scenarios(connection: DuckDBPyConnection) -> dict[str, Scenario]:
    # A file that an earlier version published may lack either view.
    views = catalog.views(connection)
    return {
        name: Scenario(*rest)
        for view, sql in DEFINED.items()
        if view in views
        for name, *rest in connection.execute(sql).fetchall()
    }


def at_place(connection: DuckDBPyConnection, source: Source, location: str) -> Source:
    """A forecast with the start of this place. Any other source as it is."""
    if not (source.scenario and source.is_forecast):
        return source
    sql = "select min(start_year) from forecast_fits where source = ? and location = ?"
    [(start,)] = connection.execute(sql, [source.name, location]).fetchall()
    return replace(source, scenario=replace(source.scenario, start_year=start))


def forecasts_on(
    connection: DuckDBPyConnection, known: dict[str, Source], base: str
) -> list[Source]:
    """The latest first, and without the back-tests."""
    if not any(source.is_forecast for source in known.values()):
        return []
    sql = """select source from forecasts where base = ? and not is_back_test
        order by defined_at desc, source"""
    return [known[name] for (name,) in connection.execute(sql, [base]).fetchall() if name in known]

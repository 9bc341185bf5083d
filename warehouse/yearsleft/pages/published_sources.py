"""The published sources: which to prefer, and how to cite them."""

from dataclasses import dataclass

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


@dataclass(frozen=True)
class Credit:
    provider: str | None
    citation: str | None
    licence: str | None
    released: str | None


@dataclass(frozen=True)
class Scenario:
    base: str
    description: str
    start_year: int
    e0_gain: float | None


@dataclass(frozen=True)
class Source:
    name: str
    credits: tuple[Credit, ...]
    scenario: Scenario | None = None
    has_projections: bool = False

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
    # A file that an earlier version published lacks the view.
    if "scenarios" not in catalog.views(connection):
        return {}
    sql = """select source, base, description, start_year, if(assumption = 'e0_gain', e0_gain, null)
        from scenarios"""
    return {name: Scenario(*rest) for name, *rest in connection.execute(sql).fetchall()}

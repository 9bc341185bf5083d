"""What the warehouse has, where a query found no rows.

Each sentence states what was looked up in one view or macro, under conditions that it names. So it
is true even where the query has further conditions.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import duckdb

from yearsleft.query import catalog, suggestions, syntax_trees
from yearsleft.query.listing import in_words, listed, years_in_words
from yearsleft.query.needed_rows import (
    NAMES,
    YEARS,
    Allowed,
    Wanted,
    constant,
    name_of,
    needed_rows,
)
from yearsleft.query.syntax_trees import Node

# A hint is not worth a longer wait.
MOST_SECONDS = 2.0
LONGEST_PERIOD = 200
# A macro whose arguments choose one of the sources, places, sexes and years of a view.
CHOOSES_FROM = {"years_left_by_age": "population_by_years_left"}


def what_exists(connection: duckdb.DuckDBPyConnection, sql: str) -> list[str]:
    """For each view that lacks the rows which the last statement needs, what it has instead.

    Pass the connection that ran the SQL, since it has the variables and temporary views.
    """
    found: list[str] = []
    # A query that cannot be examined gets no hints, and must not fail for that.
    with suppress(duckdb.Error, RecursionError, LookupError, TimeoutError):
        warehouse = _Warehouse(connection)
        tree = syntax_trees.parsed(connection, connection.extract_statements(sql)[-1].query)
        for node, wanted in needed_rows(tree["statements"][0]["node"], warehouse.columns_of):
            found += _about(warehouse.relation(node), node, wanted)
    return list(dict.fromkeys(found))


class _Warehouse:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection
        self.deadline = time.monotonic() + MOST_SECONDS
        self.views = catalog.views(connection)
        self.macros = catalog.table_macros(connection)

    def rows(self, sql: str, values: list[Any]) -> list[tuple[Any, ...]]:
        if (seconds := self.deadline - time.monotonic()) <= 0:
            raise TimeoutError
        timer = threading.Timer(seconds, self.connection.interrupt)
        timer.start()
        try:
            return self.connection.execute(sql, values).fetchall()
        finally:
            timer.cancel()
            timer.join()

    def columns_of(self, node: Node) -> list[str]:
        is_view = node["type"] == "BASE_TABLE"
        path = node.get("function", node).get("qualified_name", {}).get("path", [])
        if name_of(node) not in (self.views if is_view else self.macros):
            return []
        if [schema.lower() for schema in path[:-1]] not in ([], ["main"]):
            return []
        # Arguments that depend on the rest of the query would mean something else alone.
        if any(
            part.get("class") in ("COLUMN_REF", "SUBQUERY") for part in syntax_trees.nodes(node)
        ):
            return []
        return self.relation(node).columns

    def relation(self, node: Node) -> "_Relation":
        whole = node | {"sample": None, "column_name_alias": []}
        return self.described(name_of(node), syntax_trees.select_all(self.connection, whole))

    def described(self, name: str, sql: str) -> "_Relation":
        # In a model of the user's own, a year may be a date, or a sex a number.
        columns = [
            column
            for column, kind, *_ in self.rows(f"describe {sql}", [])
            if (column not in NAMES or kind == "VARCHAR")
            and (column not in (*YEARS, "year_span") or kind.endswith(("INT", "INTEGER")))
        ]
        return _Relation(self, name, sql, columns)


@dataclass(frozen=True)
class _Relation:
    warehouse: _Warehouse
    name: str
    sql: str
    columns: list[str]

    def has(self, wanted: Wanted) -> bool:
        return bool(self._select("1", wanted, "limit 1"))

    def distinct(self, columns: str, wanted: Wanted) -> list[tuple[Any, ...]]:
        return self._select(f"distinct {columns}", wanted, "order by all")

    def values(self, column: str, wanted: Wanted) -> list[Any]:
        return [value for (value,) in self.distinct(column, wanted)]

    def _select(self, columns: str, wanted: Wanted, ending: str) -> list[tuple[Any, ...]]:
        conditions, values = ["true"], list[str | int]()
        for column, allowed in wanted.items():
            if isinstance(allowed, range):
                conditions.append(f"{column} between {allowed[0]} and {allowed[-1]}")
            else:
                conditions.append(f"{column} in ({', '.join('?' * len(allowed))})")
                values += allowed
        where = " and ".join(conditions)
        return self.warehouse.rows(
            f"select {columns} from ({self.sql}) where {where} {ending}", values
        )


def _about(relation: _Relation, node: Node, wanted: Wanted) -> Iterator[str]:
    if relation.has(wanted):
        return
    if sentences := _about_first_missing(relation, wanted):
        yield from sentences
    elif node["type"] == "BASE_TABLE":
        yield f"{relation.name} has no rows at all. `yearsleft status` shows what is loaded."
    else:
        yield from _about_arguments(relation, node["function"])


def _about_arguments(macro: _Relation, call: Node) -> list[str]:
    if name := CHOOSES_FROM.get(macro.name):
        view = macro.warehouse.described(name, f"from {name}")
        given = syntax_trees.arguments(call, macro.warehouse.macros[macro.name])
        values = {column: constant(column, given.get(column, {})) for column in NAMES + YEARS}
        wanted: Wanted = {column: (each,) for column, each in values.items() if each is not None}
        opening = f"{macro.name} has the same places and years as {name}. "
        if not view.has(wanted) and (sentences := _about_first_missing(view, wanted, opening)):
            return sentences
    return [f"{macro.name} has no rows for these arguments."]


def _about_first_missing(relation: _Relation, wanted: Wanted, opening: str = "") -> list[str]:
    """Narrow the rows by one column after another, up to the one that leaves none.

    There is nothing to say if the relation has no rows to begin with.
    """
    met: Wanted = {}
    for column, allowed in wanted.items():
        if len(met) == len(wanted) - 1 or not relation.has(met | {column: allowed}):
            break
        met[column] = allowed
    else:
        return []
    if column in NAMES:
        connection = relation.warehouse.connection
        unknown = [suggestions.about_value(connection, column, str(each)) for each in allowed]
        if all(unknown):
            return list(filter(None, unknown))
    if not (present := relation.values(column, met)):
        return []
    scope = listed(f"{name} {in_words(each)}" for name, each in met.items())
    instead = years_in_words(present) if column in YEARS else in_words(present)
    sentences = [
        f"{opening}{f'For {scope}, ' if met else ''}{relation.name} has no rows with "
        f"{column} {in_words(allowed)}, only with {instead}."
    ]
    if column in YEARS:
        sentences += _nearest_years(relation, column, met | {column: allowed}, present)
        sentences += _other_sources(relation, column, met | {column: allowed})
    elif column == "source" and met:
        sentences += _same_country(relation, met, allowed)
    return [" ".join(sentences)]


def _nearest_years(
    relation: _Relation, column: str, wanted: Wanted, present: list[int | None]
) -> Iterator[str]:
    years, first = [year for year in present if year is not None], int(wanted[column][0])
    if periods := _periods_around(relation, wanted):
        yield f"A period goes by its first year, and {first} lies in {periods}."
    elif len(wanted[column]) == 1 and len(years) > 1:
        least = min(abs(year - first) for year in years)
        yield f"The nearest is {in_words([year for year in years if abs(year - first) == least])}."


def _periods_around(relation: _Relation, wanted: Wanted) -> str:
    """The periods that start before the first wanted year, and contain it."""
    if "year_span" not in relation.columns or "year" not in wanted:
        return ""
    year = int(wanted["year"][0])
    earlier = wanted | {"year": range(year - LONGEST_PERIOD, year)}
    return listed(
        [
            f"the {span}-year period of {start}"
            for start, span in relation.distinct("year, year_span", earlier)
            if span and year < start + span
        ],
        "or",
    )


def _other_sources(relation: _Relation, column: str, wanted: Wanted) -> Iterator[str]:
    if "source" not in wanted:
        return
    anywhere = {name: allowed for name, allowed in wanted.items() if name != "source"}
    if sources := relation.values("source", anywhere):
        years = "that year" if len(wanted[column]) == 1 else "such years"
        yield f"You can find {years} in source {in_words(sources)}."


def _same_country(relation: _Relation, place: Wanted, sources: Allowed) -> Iterator[str]:
    """A source may have a country under another code or name, as the HMD has FRA as FRATNP."""
    if "location" not in relation.columns:
        return
    locations = relation.warehouse.described("locations", "from locations")
    candidates = locations.values("location", place)
    if countries := tuple(filter(None, locations.values("iso3", place))):
        candidates += locations.values("location", {"iso3": countries})
    for source in sources if candidates else ():
        there: Wanted = {"location": tuple(candidates), "source": (source,)}
        codes = relation.values("location", there)
        named = locations.distinct("location, location_name", there)
        if places := [f"{code} ({name})" for code, name in named if code in codes]:
            yield f"For the same country, {source} has {listed(places)}."

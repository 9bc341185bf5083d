"""What dbt has derived and tested, kept in the schema `state` of the working database.

Every dbt run that derives or tests calls `begin` and `finish`, whoever started it. The table
state.build has a row only while all is derived and tested, and only then can it be published.
Nothing is lost with the schema, since without it all is new.
"""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass
from pathlib import Path
from typing import Any
from uuid import UUID

import duckdb
import pyarrow as pa

from yearsleft.pipeline import changed_places
from yearsleft.pipeline.dbt_graph import DEFINITIONS, INPUTS, Graph, Node, Record
from yearsleft.pipeline.fingerprint import code_version, inputs_version
from yearsleft.query.definitions import NAMES
from yearsleft.resources import DBT_PROJECT
from yearsleft.storage import stored_definitions

DERIVED_SCHEMAS = ["staging", "intermediate", "marts"]
TABLES = f"""
drop schema if exists state cascade;
create schema state;
create table state.latest_run (
    code varchar, inputs varchar, definitions varchar, generation integer, oddity varchar
);
create table state.nodes (
    node varchar, selector varchar, generation integer, is_done boolean, traits varchar[],
    description varchar
);
create table state.build (version varchar, tests_passed integer, build_id uuid);
{changed_places.TABLES}
"""
STORED = """
select schema_name || '.' || name, kind from (
    select database_name, schema_name, table_name as name, 'table' as kind from duckdb_tables()
    union select database_name, schema_name, view_name, 'view' from duckdb_views()
    union select database_name, schema_name, function_name,
        if(function_type = 'macro', 'macro', 'macro table')
    from duckdb_functions() where not internal
)
where database_name = current_database() and list_contains($schemas, schema_name)
"""
KINDS = {"view": "view", "table_macro": "macro table"}


@dataclass(frozen=True)
class Run:
    """What dbt was told to do."""

    graph: Graph
    selected: frozenset[str]
    project: Path
    variables: Mapping[str, object]  # those of --vars
    is_full_refresh: bool = False
    is_cut_short: bool = False  # by --empty or --sample, which leave rows out


@dataclass(frozen=True)
class LatestRun:
    code: str = ""
    inputs: str = ""
    definitions: str = "{}"
    generation: int = 0
    oddity: str = ""  # how it may have differed from a run by yearsleft, in words

    @property
    def version(self) -> str:
        return f"{self.code} {self.inputs}"


def begin(connection: duckdb.DuckDBPyConnection, run: Run) -> list[str]:
    """Write down what is left to do, and for which places. Returns that in sentences."""
    graph, given = run.graph, {name: run.variables[name] for name in NAMES if name in run.variables}
    definitions = stored_definitions.store(connection, given, run.project)
    overrides = _overrides(run)
    code, inputs = code_version(run.project, overrides), inputs_version(connection)
    last = latest_run(connection)
    if code != last.code or (run.is_full_refresh and run.selected >= graph.nodes.keys()):
        last = LatestRun()
        connection.execute(TABLES)
        _drop_what_no_node_makes(connection, graph)

    records, generation = _records(connection), last.generation + (inputs != last.inputs)
    redefined = {name for name, _ in definitions.items() - json.loads(last.definitions).items()}
    if generation != last.generation:
        traits = changed_places.mark(connection, generation, run.project) | {INPUTS}
        records = graph.changed(
            records, traits | ({DEFINITIONS} if redefined else set()), generation
        )
    records = graph.started(records, run.selected, _void(connection, run, redefined))
    _store(connection, graph, records)
    changed_places.list_batches(connection, {record.generation for record in records.values()})

    oddities = [f"the variable {name}" for name in overrides]
    oddities += [f"the project in {run.project}"] * (run.project != DBT_PROJECT)
    this = LatestRun(code, inputs, json.dumps(definitions), generation, " and ".join(oddities))
    connection.execute("delete from state.build; delete from state.latest_run")
    connection.execute("insert into state.latest_run values (?, ?, ?, ?, ?)", astuple(this))

    by_place = graph.materialized_as("by_place")
    tables = Counter(records[key].generation for key in by_place & run.selected)
    return [f"Stored for this home: {name} is {definitions[name]:g}." for name in given] + [
        f"To derive in {count} of {len(by_place)} tables: "
        f"{changed_places.described(connection, since)}."
        for since, count in sorted(tables.items())
        if since < generation or len(tables) == 1  # "0 places" only if there is nothing else to say
    ]


def plan(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """The nodes that yearsleft's own next run must select. None are known for new code."""
    if latest_run(connection).code != code_version():
        return []
    nodes = {key: Node(**json.loads(node)) for key, *_, node in _rows(connection, "nodes")}
    begin(connection, Run(Graph(nodes), frozenset(), DBT_PROJECT, {}))
    return nodes_left(connection)


def finish(connection: duckdb.DuckDBPyConnection, run: Run, succeeded: Mapping[str, bool]) -> int:
    """Write down what the run did. Returns how many nodes are still to be done."""
    last = latest_run(connection)
    records = run.graph.finished(
        _records(connection), {} if run.is_cut_short else succeeded, last.generation
    )
    _store(connection, run.graph, records)
    if not (left := sum(not record.is_done for record in records.values())):
        changed_places.forget_those_gone(connection)
        build = [last.version, len(run.graph.materialized_as("test"))]
        connection.execute("insert into state.build values (?, ?, uuid())", build)
    return left


def latest_run(connection: duckdb.DuckDBPyConnection) -> LatestRun:
    found = _rows(connection, "latest_run")
    return LatestRun(*found[0]) if found else LatestRun()


def wanted_version(connection: duckdb.DuckDBPyConnection) -> str:
    """That of a build by the installed project, of all that is loaded and defined."""
    return f"{code_version()} {inputs_version(connection)}"


@dataclass(frozen=True)
class Build:
    version: str
    tests_passed: int
    build_id: UUID


def whole_build(connection: duckdb.DuckDBPyConnection) -> Build | None:
    found = _rows(connection, "build")
    return Build(*found[0]) if found else None


def nodes_left(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """By their names in dbt's selectors."""
    return sorted(selector for _, selector, _, done, *_ in _rows(connection, "nodes") if not done)


def _overrides(run: Run) -> dict[str, object]:
    """The project's other variables that --vars changes. A scheduler's own change nothing."""
    return {
        name: run.variables[name]
        for name, default in stored_definitions.project_variables(run.project).items()
        if name not in NAMES and run.variables.get(name, default) != default
    }


def _void(connection: duckdb.DuckDBPyConnection, run: Run, redefined: set[str]) -> set[str]:
    """The nodes of which no row can be kept."""
    graph, stored = run.graph, _stored(connection, [*DERIVED_SCHEMAS, "main"])
    void = {
        key
        for key, node in graph.nodes.items()
        if redefined.intersection(node.definitions)
        or (node.materialized not in ("test", "ephemeral") and _made_by(node) not in stored)
    }
    if run.is_full_refresh:
        void |= run.selected - graph.materialized_as("seed")  # whose rows are part of the code
    if run.is_cut_short:
        void |= run.selected or graph.nodes.keys()  # `dbt retry` has no selection
    return void


def _rows(connection: duckdb.DuckDBPyConnection, table: str) -> list[Any]:
    """No rows where the table is missing, as in a new database or one of an earlier release."""
    exists = connection.execute(
        "from duckdb_tables() where schema_name = 'state' and table_name = ?", [table]
    ).fetchall()
    return connection.execute(f"from state.{table}").fetchall() if exists else []


def _records(connection: duckdb.DuckDBPyConnection) -> dict[str, Record]:
    return {key: Record(*row[:2]) for key, _, *row in _rows(connection, "nodes")}


def _store(connection: duckdb.DuckDBPyConnection, graph: Graph, records: dict[str, Record]) -> None:
    rows = [
        {
            "node": key,
            "selector": graph.nodes[key].selector,
            **asdict(record),
            "traits": sorted(graph.traits[key]),
            "description": json.dumps(asdict(graph.nodes[key])),
        }
        for key, record in records.items()
    ]
    connection.execute("delete from state.nodes")
    connection.from_arrow(pa.Table.from_pylist(rows)).insert_into("state.nodes")


def _made_by(node: Node) -> tuple[str, str]:
    return node.relation, KINDS.get(node.materialized, "table")


def _stored(connection: duckdb.DuckDBPyConnection, schemas: list[str]) -> set[tuple[str, str]]:
    return set(connection.execute(STORED, {"schemas": schemas}).fetchall())


def _drop_what_no_node_makes(connection: duckdb.DuckDBPyConnection, graph: Graph) -> None:
    """Such as the tables of another release. A later hook makes the scalar macros again."""
    made = set(map(_made_by, graph.nodes.values()))
    for relation, kind in _stored(connection, DERIVED_SCHEMAS) - made:
        schema, name = relation.replace('"', '""').split(".", 1)
        connection.execute(f'drop {kind} {schema}."{name}"')

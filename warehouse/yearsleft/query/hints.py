"""What a query probably meant, when it names something that the warehouse does not have."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypeAlias

import duckdb

from yearsleft.query import catalog, suggestions

UNKNOWN_TABLE = re.compile(r"Table(?: Function)? with name (.+?) does not exist!")
CHECKED_COLUMNS = ("source", "location", "location_name", "sex")

# A part of DuckDB's syntax tree.
Node: TypeAlias = dict[str, Any]


def explain(connection: duckdb.DuckDBPyConnection, error: duckdb.Error) -> str:
    """The error's message. DuckDB's own guess at a table may be internal, and is never a macro."""
    if unknown := UNKNOWN_TABLE.search(str(error)):
        # A cursor works even where the error has aborted a transaction.
        with connection.cursor() as cursor:
            return suggestions.about_view(cursor, unknown[1])
    return str(error)


def unknown_values(connection: duckdb.DuckDBPyConnection, sql: str) -> list[str]:
    """A sentence for each source, location or sex that the SELECTs ask for in vain."""
    # A query that cannot be examined gets no hints, and must not fail for that.
    with suppress(duckdb.Error, RecursionError), connection.cursor() as cursor:
        asked = dict.fromkeys(
            pair
            for statement in cursor.extract_statements(sql)
            for pair in _asked_for(cursor, statement.query)
        )
        return [hint for pair in asked if (hint := suggestions.about_value(cursor, *pair))]
    return []


def _asked_for(connection: duckdb.DuckDBPyConnection, statement: str) -> list[tuple[str, str]]:
    """Columns and their values, in a statement that reads the warehouse."""
    [(tree,)] = connection.execute("select json_serialize_sql(?)", [statement]).fetchall()
    nodes = list(_nodes(json.loads(tree)))
    # Listing the macros takes longer than most queries.
    calls_a_macro = any(node.get("type") == "TABLE_FUNCTION" for node in nodes)
    macros = catalog.table_macros(connection) if calls_a_macro else {}
    asked = [
        (column, value["literal"]["text"])
        for node in nodes
        for column, value in [*_comparisons(node), *_arguments(node, macros)]
        if column in CHECKED_COLUMNS and value.get("literal", {}).get("kind") == "STRING"
    ]
    names = {node.get(key, "").lower() for node in nodes for key in ("table_name", "function_name")}
    return asked if asked and names.intersection([*catalog.views(connection), *macros]) else []


def _nodes(tree: Any) -> Iterator[Node]:
    if isinstance(tree, dict):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list):
        for branch in tree:
            yield from _nodes(branch)


def _comparisons(node: Node) -> Iterator[tuple[str, Node]]:
    """The column of an = or IN, with each thing that it is compared to."""
    if node.get("type") == "COMPARE_EQUAL":
        pairs = [(node["left"], node["right"]), (node["right"], node["left"])]
    elif node.get("type") == "COMPARE_IN":
        pairs = [(node["children"][0], value) for value in node["children"][1:]]
    else:
        return
    for column, value in pairs:
        if "column_names" in column:
            yield column["column_names"][-1].lower(), value


def _arguments(node: Node, macros: dict[str, list[str]]) -> Iterator[tuple[str, Node]]:
    """The arguments of a macro's call, each with the column that it chooses from."""
    if parameters := macros.get(node.get("function_name", "").lower()):
        for parameter, argument in zip(parameters, node["arguments"], strict=False):
            name = argument["name"].lower() or parameter
            yield name.removeprefix("standard_"), argument["expression"]

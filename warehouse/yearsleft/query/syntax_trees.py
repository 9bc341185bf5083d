"""SQL as DuckDB's syntax tree, and back."""

import json
from collections.abc import Iterator
from typing import Any, TypeAlias

from duckdb import DuckDBPyConnection

# A part of the tree.
Node: TypeAlias = dict[str, Any]


def parsed(connection: DuckDBPyConnection, statement: str) -> Node:
    """Only a SELECT has a tree. For anything else, the key `statements` is missing."""
    [(text,)] = connection.execute("select json_serialize_sql(?)", [statement]).fetchall()
    tree: Node = json.loads(text)
    return tree


def select_all(connection: DuckDBPyConnection, relation: Node) -> str:
    """A SELECT of the whole of a view or a macro's call."""
    tree = parsed(connection, "from relation")
    tree["statements"][0]["node"]["from_table"] = relation
    [(sql,)] = connection.execute("select json_deserialize_sql(?)", [json.dumps(tree)]).fetchall()
    return str(sql)


def nodes(tree: Any) -> Iterator[Node]:
    if isinstance(tree, dict):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list):
        for branch in tree:
            yield from nodes(branch)


def arguments(call: Node, parameters: list[str]) -> dict[str, Node]:
    """The arguments of a macro's call, by the name of their parameter."""
    return {
        argument["name"].lower() or parameter: argument["expression"]
        for parameter, argument in zip(parameters, call["arguments"], strict=False)
    }

"""What a query probably meant, when it names something that the warehouse does not have."""

import re
from collections.abc import Iterator
from contextlib import suppress

import duckdb

from yearsleft.query import catalog, suggestions, syntax_trees
from yearsleft.query.needed_rows import NAMES
from yearsleft.query.syntax_trees import Node

UNKNOWN_TABLE = re.compile(r"Table(?: Function)? with name (.+?) does not exist!")
# As a macro raises it.
UNKNOWN_VALUE = re.compile(r"There is no (source|location|sex) '(.*?)'[ .]")
UDF_REFUSAL = re.compile(
    r"Python exception occurred while executing the UDF: ValueError: (.+?)(?:\s+At:\s|\Z)", re.S
)
PARAMETER_PREFIX = re.compile(r"^(standard|from|to)_")


def explain(connection: duckdb.DuckDBPyConnection, error: duckdb.Error) -> str:
    """The error's message. DuckDB's own guess at a table may be internal, and is never a macro."""
    message = unwrapped(str(error))
    # A cursor works even where the error has aborted a transaction.
    if unknown := UNKNOWN_TABLE.search(message):
        with connection.cursor() as cursor:
            return suggestions.about_view(cursor, unknown[1])
    if unknown := UNKNOWN_VALUE.match(message):
        with connection.cursor() as cursor:
            nearest = suggestions.nearest_values(cursor, unknown[1], unknown[2])
        # A macro compares fewer spellings: it does not know that UK is GBR.
        named = re.findall(r"\w+", message[unknown.end() :])
        if nearest and not any(each.split(" (")[0] in named for each in nearest):
            opening = "Or did" if "Did you mean" in message else "Did"
            return f"{message} {opening} you mean {' or '.join(nearest)}?"
    return message


def unwrapped(message: str) -> str:
    """The sentence of a UDF or macro that refuses a value, without DuckDB's words around it."""
    if refusal := UDF_REFUSAL.search(message):
        return refusal[1]
    return re.sub(r"^Invalid Input Error: (?=There is no )", "", message)


def unknown_values(connection: duckdb.DuckDBPyConnection, sql: str, failure: str = "") -> list[str]:
    """A sentence for each source, location or sex that the SELECTs ask for in vain.

    One that the message of the query's failure names already is left out.
    """
    # A query that cannot be examined gets no hints, and must not fail for that.
    with suppress(duckdb.Error, RecursionError), connection.cursor() as cursor:
        asked = dict.fromkeys(
            (column, value)
            for statement in cursor.extract_statements(sql)
            for column, value in _asked_for(cursor, statement.query)
            if f"There is no {column} '{value}'" not in failure
        )
        return [hint for pair in asked if (hint := suggestions.about_value(cursor, *pair))]
    return []


def _asked_for(connection: duckdb.DuckDBPyConnection, statement: str) -> list[tuple[str, str]]:
    """Columns and their values, in a statement that reads the warehouse."""
    nodes = list(syntax_trees.nodes(syntax_trees.parsed(connection, statement)))
    # Listing the macros takes longer than most queries.
    calls_a_macro = any(node.get("type") == "TABLE_FUNCTION" for node in nodes)
    macros = catalog.table_macros(connection) if calls_a_macro else {}
    asked = [
        (column, value["literal"]["text"])
        for node in nodes
        for column, value in [*_comparisons(node), *_arguments(node, macros)]
        if column in NAMES and value.get("literal", {}).get("kind") == "STRING"
    ]
    names = {node.get(key, "").lower() for node in nodes for key in ("table_name", "function_name")}
    return asked if asked and names.intersection([*catalog.views(connection), *macros]) else []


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
        for name, argument in syntax_trees.arguments(node, parameters).items():
            yield PARAMETER_PREFIX.sub("", name), argument

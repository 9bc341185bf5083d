"""The user's own queries, checked and described so that they can be exported like views."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import duckdb

from yearsleft.errors import YearsleftError
from yearsleft.inert_text import printable
from yearsleft.query import hints
from yearsleft.query.catalog import Column, View

# PostgreSQL's limit. It holds for Parquet too, so that one name serves both exports.
NAME_BYTES = 63
NAME = re.compile(r"\w[\w-]*")


@dataclass(frozen=True)
class Query(View):
    sql: str
    result: duckdb.DuckDBPyRelation


def title(view: View) -> str:
    return f"{'query' if isinstance(view, Query) else 'view'} {view.name}"


def prepared(
    connection: duckdb.DuckDBPyConnection, arguments: Iterable[str], view_names: Iterable[str]
) -> list[Query]:
    """From arguments of the form NAME=SQL."""
    # DuckDB, and the file systems of macOS and Windows, do not tell names apart by case.
    taken = {name.casefold(): f"the view {name}" for name in view_names}
    queries = []
    for name, sql in map(_name_and_sql, arguments):
        if other := taken.get(name.casefold()):
            raise YearsleftError(f"The query {name} has the name of {other}. Choose another name.")
        taken[name.casefold()] = f"an earlier query, {name}"
        try:
            queries.append(_query(connection, name, sql))
        except duckdb.Error as error:
            cause = printable(hints.explain(connection, error))
            raise YearsleftError(f"The query {name} cannot be run: {cause}") from error
    return queries


def _name_and_sql(argument: str) -> tuple[str, str]:
    try:
        name, equals, sql = (part.strip() for part in argument.encode().decode().partition("="))
    except UnicodeError as error:
        raise YearsleftError(f"--query {argument!a} is not UTF-8 text.") from error
    if not (equals and NAME.fullmatch(name) and len(name.encode()) <= NAME_BYTES):
        raise YearsleftError(
            f'--query takes NAME=SQL, as in "pension=from prospective_ageing(10)", but this one '
            f"starts with {name!r}. A name has 1 to {NAME_BYTES} bytes of letters, digits, _ and -."
        )
    return name, sql


def _query(connection: duckdb.DuckDBPyConnection, name: str, sql: str) -> Query:
    if not _is_one_select(connection, sql):
        raise YearsleftError(f"The query {name} must be exactly one SELECT statement.")
    result = connection.sql(_without_semicolons(sql))
    # DuckDB would rename the second of two such columns, and nobody could tell which is which.
    [(commonest, count)] = Counter(map(str.casefold, result.columns)).most_common(1)
    if count > 1:
        raise YearsleftError(
            f"The query {name} has {count} columns named {commonest!r}. "
            "Give each a name of its own with AS."
        )
    columns = [
        Column(column, str(kind), None)
        for column, kind in zip(result.columns, result.types, strict=True)
    ]
    return Query(name, f"The result of the query `{sql}`.", columns, sql, result)


def _without_semicolons(sql: str) -> str:
    """So that it can be a subquery. Those in strings and comments start no token, and stay."""
    text = bytearray(sql.encode())
    for offset, _kind in duckdb.tokenize(sql):
        if text[offset : offset + 1] == b";":
            text[offset] = ord(" ")
    return text.decode()


def _is_one_select(connection: duckdb.DuckDBPyConnection, sql: str) -> bool:
    kinds = [statement.type for statement in connection.extract_statements(sql)]
    if kinds != [duckdb.StatementType.MULTI]:
        return kinds == [duckdb.StatementType.SELECT]
    # Every statement with a PIVOT is of that kind. Only a query parses after this AS.
    try:
        connection.extract_statements(f"create table never_made as {sql}")
    except duckdb.ParserException:
        return False
    return True

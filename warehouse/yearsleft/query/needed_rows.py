"""The rows that a SELECT needs from each view or macro, by place, source, sex and year.

Only conditions that every row of the result must meet are followed. Any other is left out, which
asks for more rows than the query does, but never for fewer.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from yearsleft.query.syntax_trees import Node

NAMES = ("location", "location_name", "source", "sex")
YEARS = ("year", "birth_year")
ALL_YEARS = range(-(10**9), 10**9)

# The values that a column may have.
Allowed: TypeAlias = tuple[str | int, ...] | range
# By column, in the order of NAMES and YEARS.
Wanted: TypeAlias = dict[str, Allowed]


@dataclass(eq=False)
class _Key:
    """A column of NAMES or YEARS in one use of a view, and what the query says of it."""

    name: str
    limits: list[Allowed] = field(default_factory=list)
    equals: list["_Key"] = field(default_factory=list)

    def allowed(self) -> Allowed | None:
        keys = [self]
        for key in keys:
            keys += [other for other in dict.fromkeys(key.equals) if other not in keys]
        limits = [limit for key in keys for limit in key.limits]
        if listed := [limit for limit in limits if isinstance(limit, tuple)]:
            return tuple(each for each in listed[0] if all(each in limit for limit in limits))
        if spans := [limit for limit in limits if isinstance(limit, range)]:
            return range(max(span.start for span in spans), min(span.stop for span in spans))
        return None


@dataclass(frozen=True)
class _Column:
    table: str
    name: str
    key: _Key | None = None


# The query of a CTE, the new names of its columns, and the CTEs that it can see.
_Ctes: TypeAlias = dict[str, tuple[Node, list[str], "_Ctes"]]


def needed_rows(
    query: Node, columns_of: Callable[[Node], list[str]]
) -> Iterator[tuple[Node, Wanted]]:
    """`columns_of` names the columns of a view or macro, and none of any other relation."""
    walk = _Walk(columns_of)
    walk.whole(query, {})
    for relation, keys in walk.relations:
        allowed = {key.name: key.allowed() for key in keys}
        wanted = {name: each for name in NAMES + YEARS if (each := allowed.get(name)) is not None}
        # Conditions that contradict each other find nothing, whatever is loaded.
        if all(wanted.values()):
            yield relation, wanted


def constant(column: str, expression: Node) -> str | int | None:
    """The value, if it is written out and suits the column."""
    literal = expression.get("literal", {})
    if column in NAMES:
        return literal["text"] if literal.get("kind") == "STRING" else None
    is_year = literal.get("kind") in ("INTEGER", "STRING") and re.fullmatch(
        r"-?[0-9]{1,8}", literal["text"]
    )
    return int(literal["text"]) if is_year else None


@dataclass
class _Walk:
    columns_of: Callable[[Node], list[str]]
    relations: list[tuple[Node, list[_Key]]] = field(default_factory=list)

    def whole(self, query: Node, ctes: _Ctes) -> None:
        """An empty union has only empty parts. Of one inside a query, that is not known."""
        if query.get("setop_type") in ("UNION", "UNION_BY_NAME"):
            for part in query["children"]:
                self.whole(part, _with_ctes(query, ctes))
        else:
            self.select(query, ctes)

    def select(self, query: Node, ctes: _Ctes) -> list[_Column]:
        if query["type"] != "SELECT_NODE":
            return []
        columns = self.relation(query["from_table"], _with_ctes(query, ctes))
        _note(query["where_clause"], columns)
        return [column for item in query["select_list"] for column in _selected(item, columns)]

    def relation(self, node: Node, ctes: _Ctes) -> list[_Column]:
        if node["type"] == "JOIN":
            return self.join(node, ctes)
        name = name_of(node)
        if node["type"] == "SUBQUERY":
            columns = self.select(node["subquery"]["node"], ctes)
        elif node["type"] == "BASE_TABLE" and not node["schema_name"] and name in ctes:
            query, new_names, visible = ctes[name]
            columns = self.select(query, visible)
            columns = [] if new_names else columns
        else:
            names = self.columns_of(node)
            keys = {each: _Key(each) for each in names if each in NAMES + YEARS}
            columns = [_Column(name, each, keys.get(each)) for each in names]
            if names:
                self.relations.append((node, list(keys.values())))
        if node.get("column_name_alias"):
            return []
        return [replace(column, table=node["alias"].lower() or name) for column in columns]

    def join(self, node: Node, ctes: _Ctes) -> list[_Column]:
        kind = node["join_type"]
        if node["ref_type"] not in ("REGULAR", "CROSS", "NATURAL"):
            return []
        # The other side of an outer join may well be empty.
        if kind in ("LEFT", "ANTI"):
            return self.relation(node["left"], ctes)
        if kind == "RIGHT":
            return self.relation(node["right"], ctes)
        if kind not in ("INNER", "SEMI"):
            return []
        left, right = self.relation(node["left"], ctes), self.relation(node["right"], ctes)
        shared = [name.lower() for name in node["using_columns"]]
        for name in [each.name for each in left] if node["ref_type"] == "NATURAL" else shared:
            _equate(_find([name], left), _find([name], right))
        _note(node["condition"], left + right)
        return left + right if kind == "INNER" else left


def name_of(relation: Node) -> str:
    name: str = relation.get("table_name") or relation.get("function", {}).get("function_name", "")
    return name.lower()


def _with_ctes(query: Node, ctes: _Ctes) -> _Ctes:
    for entry in query["cte_map"]["map"]:
        cte = entry["value"]
        ctes = ctes | {entry["key"].lower(): (cte["query_node"], cte["aliases"], ctes)}
    return ctes


def _selected(item: Node, columns: list[_Column]) -> list[_Column]:
    """The columns that an item of a select list gives. One that is computed is no longer a key."""
    if item["type"] != "STAR":
        path = item.get("column_names", [""])
        return [_Column("", (item["alias"] or path[-1]).lower(), _find(path, columns))]
    if any(item[part] for part in ("columns", "expr", "rename_list", "qualified_exclude_list")):
        return []
    excluded = [name.lower() for name in item["exclude_list"]]
    replaced = [entry["key"].lower() for entry in item["replace_list"]]
    return [
        replace(column, key=None) if column.name in replaced else column
        for column in columns
        if item["relation_name"].lower() in ("", column.table) and column.name not in excluded
    ]


def _find(path: list[str], columns: list[_Column]) -> _Key | None:
    *tables, name = (part.lower() for part in path)
    found = (each for each in columns if each.name == name and tables[-1:] in ([], [each.table]))
    return next((column.key for column in found), None)


def _equate(one: _Key | None, other: _Key | None) -> None:
    if one and other and (one.name in YEARS) == (other.name in YEARS):
        one.equals.append(other)
        other.equals.append(one)


def _note(condition: Node | None, columns: list[_Column]) -> None:
    """Add what a condition says to the keys that it names."""

    def key(expression: Node) -> _Key | None:
        return _find(expression.get("column_names", [""]), columns)

    match condition:
        case {"type": "CONJUNCTION_AND", "children": parts}:
            for part in parts:
                _note(part, columns)
        case {"type": "COMPARE_IN", "children": [column, *values]}:
            _limit_to(key(column), values)
        case {"type": "COMPARE_EQUAL", "left": left, "right": right}:
            _equate(key(left), key(right))
            _limit_to(key(left), [right])
            _limit_to(key(right), [left])
        case {"type": "COMPARE_BETWEEN", "input": column, "lower": lower, "upper": upper}:
            _limit_years(key(column), lower, is_first=True)
            _limit_years(key(column), upper, is_first=False)
        case {"type": kind, "left": left, "right": right} if "THAN" in kind:
            is_greater, is_strict = "GREATER" in kind, "EQUAL" not in kind
            _limit_years(key(left), right, is_first=is_greater, is_strict=is_strict)
            _limit_years(key(right), left, is_first=not is_greater, is_strict=is_strict)


def _limit_to(key: _Key | None, expressions: list[Node]) -> None:
    if key:
        values = [each for node in expressions if (each := constant(key.name, node)) is not None]
        if len(values) == len(expressions):
            key.limits.append(tuple(dict.fromkeys(values)))


def _limit_years(key: _Key | None, bound: Node, is_first: bool, is_strict: bool = False) -> None:
    if key and isinstance(year := constant(key.name, bound), int):
        key.limits.append(
            range(year + is_strict, ALL_YEARS.stop)
            if is_first
            else range(ALL_YEARS.start, year + 1 - is_strict)
        )

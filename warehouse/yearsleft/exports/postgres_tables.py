"""The tables of an export: which are ours, and how each is made to match its view."""

from collections.abc import Iterable
from dataclasses import dataclass
from secrets import token_hex
from typing import Any, TypeAlias

import psycopg
from psycopg.sql import SQL, Composable, Identifier

from yearsleft.errors import YearsleftError
from yearsleft.exports.keys import key_of
from yearsleft.exports.postgres_types import postgres_type
from yearsleft.exports.queries import NAME_BYTES, Query, title
from yearsleft.query.catalog import View

Connection: TypeAlias = psycopg.Connection[tuple[Any, ...]]

# Ends the comment of each table of ours. It has the name, so a renamed table is the user's.
MARK = "Each yearsleft export replaces the rows of {}."
# The comment of each column of a query. A later export may drop such a column, and no other.
QUERY_COLUMN = "The column {} of a query that yearsleft exports."
# With a random ending, since a renamed table keeps the name of its key.
KEY_PREFIX = "yearsleft_key_"
# Beside the key, which serves a filter on source.
INDEXES = [("location", "year"), ("location", "birth_year"), ("year",)]
KNOWS_NULLS_NOT_DISTINCT = 150000

RELATIONS = """
select
    relname,
    case when relkind = 'r' then obj_description(class.oid, 'pg_class') end,
    (
        select json_object_agg(attname, format_type(atttypid, atttypmod)) from pg_attribute
        where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = ''
    ),
    (
        select json_object_agg(attname, col_description(attrelid, attnum)) from pg_attribute
        where attrelid = class.oid and attnum > 0 and not attisdropped
    ),
    key.conname,
    array(
        select attname::text from pg_attribute
        where attrelid = class.oid and attnum = any(key.conkey)
    ),
    array(
        select conname || ' of ' || conrelid::regclass from pg_constraint
        where confrelid = class.oid and not (condeferrable and confdeltype = 'a')
    )
from pg_class as class
join pg_namespace as namespace on namespace.oid = relnamespace
left join pg_constraint as key on key.conrelid = class.oid and starts_with(key.conname, %(key)s)
where nspname = %(schema)s
"""


@dataclass(frozen=True)
class Relation:
    """Anything that has a name in the schema."""

    name: str
    comment: str | None
    types: dict[str, str]
    column_comments: dict[str, str | None]
    key_name: str | None
    key: list[str]
    # Foreign keys that would refuse the deletion of our rows, or pass it on to the user's.
    strict_references: list[str]

    @property
    def is_ours(self) -> bool:
        return MARK.format(self.name) in (self.comment or "")


def relations(connection: Connection, schema: str) -> dict[str, Relation]:
    rows = connection.execute(RELATIONS, {"schema": schema, "key": KEY_PREFIX})
    return {row[0]: Relation(*row) for row in rows}


def check_name(name: str, where: str = "") -> None:
    if not 0 < len(name.encode(errors="replace")) <= NAME_BYTES or not name.isprintable():
        raise YearsleftError(
            f"{name!r}{where} is no name for PostgreSQL: use 1 to {NAME_BYTES} bytes."
        )


@dataclass(frozen=True)
class Table:
    """The table of a view or query, and what has its name now."""

    schema: str
    view: View
    existing: Relation | None

    @property
    def name(self) -> Identifier:
        return Identifier(self.schema, self.view.name)

    @property
    def types(self) -> dict[str, str]:
        return {column.name: postgres_type(column) for column in self.view.columns}

    def check(self) -> None:
        """Refuse whatever would harm what is the user's."""
        check_name(self.view.name)
        for name in self.types:
            check_name(name, f", a column of the {title(self.view)},")
        if not self.existing:
            return
        table, cure = f"{self.schema}.{self.view.name}", "or choose another --schema."
        if not self.existing.is_ours:
            raise YearsleftError(
                f"{table} exists, and its comment does not say that yearsleft wrote it. "
                f"Rename it, {cure}"
            )
        for name in self._old_columns:
            if self.existing.column_comments[name] != QUERY_COLUMN.format(name):
                raise YearsleftError(
                    f"{table} has a column {name} of type {self.existing.types[name]}, which the "
                    f"{title(self.view)} has not. Drop the column, {cure}"
                )
        for reference in self.existing.strict_references:
            raise YearsleftError(
                f"The foreign key {reference} does not let the rows of {table} be replaced. "
                "Make it DEFERRABLE, with no ON DELETE action."
            )

    def prepare(self, connection: Connection) -> None:
        """Leave the table empty, with the view's columns.

        Neither TRUNCATE nor a new table under the old name will do: a transaction that began
        before the switch would find no rows in either. Adding or dropping a column rewrites
        nothing, as changing its type would. PostgreSQL refuses to drop one that a view uses.
        """
        new_columns = [
            SQL("{} {}").format(Identifier(name), SQL(self.types[name]))
            for name in self._new_columns
        ]
        if not self.existing:
            columns = SQL(", ").join(new_columns)
            connection.execute(SQL("create table {} ({})").format(self.name, columns))
            return
        for name in map(Identifier, self._old_columns):
            connection.execute(SQL("alter table {} drop column {}").format(self.name, name))
        for column in new_columns:
            connection.execute(SQL("alter table {} add column {}").format(self.name, column))
        if self.existing.key_name and self._key_has_changed:
            key = Identifier(self.existing.key_name)
            connection.execute(SQL("alter table {} drop constraint {}").format(self.name, key))
        connection.execute(SQL("delete from only {}").format(self.name))

    def add_key_and_indexes(self, connection: Connection) -> None:
        """Those that are missing. Building them after the rows is much the quicker."""
        if (key := key_of(self.view)) and self._key_has_changed:
            kind = SQL("primary key")
            if key.has_nulls:
                is_recent = connection.info.server_version >= KNOWS_NULLS_NOT_DISTINCT
                kind = SQL("unique nulls not distinct" if is_recent else "unique")
            connection.execute(
                SQL("alter table {} add constraint {} {} ({})").format(
                    self.name, Identifier(KEY_PREFIX + token_hex(4)), kind, names(key.columns)
                )
            )
        for columns in INDEXES:
            if all(map(self.view.has, columns)) and set(columns) & set(self._new_columns):
                connection.execute(SQL("create index on {} ({})").format(self.name, names(columns)))

    def describe(self, connection: Connection) -> None:
        comment = f"{self.view.description or ''} {MARK.format(self.view.name)}".strip()
        statements = [SQL("comment on table {} is {}").format(self.name, comment)]
        is_query = isinstance(self.view, Query)
        statements += [
            SQL("comment on column {}.{} is {}").format(
                self.name,
                Identifier(column.name),
                QUERY_COLUMN.format(column.name) if is_query else column.description,
            )
            for column in self.view.columns
        ]
        connection.execute(SQL("; ").join(statements))

    @property
    def needs_exclusive_lock(self) -> bool:
        existing = self.existing
        return existing is not None and (existing.types != self.types or self._key_has_changed)

    @property
    def _old_columns(self) -> list[str]:
        """A column that changes its type is both an old one and a new one."""
        existing = self.existing.types if self.existing else {}
        return [name for name, kind in existing.items() if self.types.get(name) != kind]

    @property
    def _new_columns(self) -> list[str]:
        existing = self.existing.types if self.existing else {}
        return [name for name, kind in self.types.items() if existing.get(name) != kind]

    @property
    def _key_has_changed(self) -> bool:
        key = key_of(self.view)
        return set(key.columns if key else ()) != set(self.existing.key if self.existing else ())


def names(columns: Iterable[str]) -> Composable:
    return SQL(", ").join(map(Identifier, columns))

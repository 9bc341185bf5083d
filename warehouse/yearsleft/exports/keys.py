"""The columns that identify a row of each view, as its dbt model declares them."""

from dataclasses import dataclass
from functools import cache

import yaml

from yearsleft.exports.queries import Query
from yearsleft.query.catalog import View
from yearsleft.resources import DBT_PROJECT


@dataclass(frozen=True)
class Key:
    columns: tuple[str, ...]
    # Rows of periods have no birth_year, and rows of cohorts may have no year.
    has_nulls: bool = False


@cache
def declared_keys() -> dict[str, Key]:
    """From the package and not from the file, so that one of an earlier release has keys too."""
    keys = {}
    for file in (DBT_PROJECT / "models" / "published").rglob("*.yml"):
        for model in yaml.safe_load(file.read_bytes()).get("models", []):
            if "key" in (meta := model.get("config", {}).get("meta", {})):
                keys[model["name"]] = Key(tuple(meta["key"]), meta.get("key_has_nulls", False))
    return keys


def key_of(view: View) -> Key | None:
    """None for a query or a view of the user's own, whose key nothing states."""
    key = None if isinstance(view, Query) else declared_keys().get(view.name)
    return key if key and all(map(view.has, key.columns)) else None

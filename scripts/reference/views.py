"""The views, macros and kinds of issue, from the dbt project."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2
import yaml

from scripts.reference import markdown
from yearsleft.query.definitions import Definitions
from yearsleft.resources import DBT_PROJECT

MODELS = DBT_PROJECT / "models"
FIRST_SUBJECTS = ("ageing", "life_tables", "populations")
LAST_SUBJECT = "about"
TITLES = {"about": "About the data", "shift_compression": "Shift and compression"}
DOC_BLOCK = re.compile(r"{% docs (\w+) %}(.*?){% enddocs %}", re.DOTALL)
INTRODUCTION = """
These are the views and macros in the schema `main` of the warehouse, with all their columns. A
macro is a view that takes arguments. An argument shown with `:=` is optional, and is passed by
name. A view's key is the set of columns that identifies one of its rows. [Querying the
warehouse](../guides/querying.md) shows how to use them. The ages and years on this page are the
defaults, which you can [change](../guides/definitions.md).
"""
ISSUES = """
These are the values of the column `issue` in the view [`data_issues`](views.md#data_issues), each
with the sentence that its `reason` starts with. [Checks and warnings](../background/checks.md)
explains how they are found.
"""
SEVERITIES = {
    "warning": ("Warnings", "The data are faulty or odd. These have the severity `warning`."),
    "info": (
        "Notices",
        "The cause is harmless, or something is merely not loaded. These have the severity `info`.",
    ),
}


def page() -> Iterator[str]:
    blocks = dict(
        block for file in MODELS.rglob("*.md") for block in DOC_BLOCK.findall(_read(file))
    )
    yield "# Views and macros"
    yield markdown.paragraph(INTRODUCTION)
    for file in sorted((MODELS / "published").glob("*/*.yml"), key=_place_in_page):
        subject = file.parent.name
        yield f"## {TITLES.get(subject, subject.replace('_', ' ').capitalize())}"
        for model in yaml.safe_load(_read(file))["models"]:
            yield from _model(model, _read(file.with_name(f"{model['name']}.sql")), blocks)


def issues_page() -> Iterator[str]:
    kinds = list(csv.DictReader(_read(DBT_PROJECT / "seeds" / "issue_kinds.csv").splitlines()))
    yield "# Data issues"
    yield markdown.paragraph(ISSUES)
    for severity, (title, meaning) in SEVERITIES.items():
        yield f"## {title}"
        yield meaning
        rows = [(f"`{k['issue']}`", k["reason"]) for k in kinds if k["severity"] == severity]
        yield markdown.table(["Issue", "Meaning"], sorted(rows))


def _place_in_page(file: Path) -> tuple[bool, int, str]:
    subject = file.parent.name
    return subject == LAST_SUBJECT, [*FIRST_SUBJECTS, subject].index(subject), subject


def _model(model: dict[str, Any], sql: str, blocks: dict[str, str]) -> Iterator[str]:
    def meaning(column: dict[str, str]) -> str:
        return fill(jinja2.Template(column["description"]).render(doc=blocks.__getitem__))

    fill = Definitions().fill

    yield f"### `{model['name']}`"
    yield markdown.paragraph(model["description"])
    if parameters := re.search(r"'parameters': (\[.*?\])", sql, re.DOTALL):
        yield markdown.code(markdown.call(model["name"], yaml.safe_load(fill(parameters[1]))))
        rows = [(f"`{column['name']}`", meaning(column)) for column in model["columns"]]
        yield markdown.table(["Column", "Meaning"], rows)
    else:
        key = ", ".join(f"`{name}`" for name in model["config"]["meta"]["key"])
        yield markdown.paragraph(f"Key: {key}." if key else "It has no key.")
        typed = [(f"`{c['name']}`", c["data_type"], meaning(c)) for c in model["columns"]]
        yield markdown.table(["Column", "Type", "Meaning"], typed)


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8")

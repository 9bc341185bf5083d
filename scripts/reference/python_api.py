"""The names that the package `yearsleft` offers, from their docstrings."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

import yearsleft
import yearsleft_udfs
from scripts.reference import markdown

INTRODUCTION = """
`import yearsleft` gives you the functions and errors below. Where a function takes a `home`, that
is the warehouse's folder, with the same default as in the [commands](commands.md). The modules of
`yearsleft_udfs` hold the [SQL functions](sql-functions.md) as functions of NumPy arrays, with one
row for each table. `yearsleft.resources.DBT_PROJECT` is the path of the [dbt
project](../guides/dbt.md). Apart from `yearsleft.errors`, the package's other modules are internal.
"""


def page() -> Iterator[str]:
    offered = {name: getattr(yearsleft, name) for name in yearsleft.__all__}
    errors = {name: each for name, each in offered.items() if inspect.isclass(each)}
    yield "# Python"
    yield markdown.paragraph(INTRODUCTION)
    for name, function in offered.items():
        if name not in errors:
            yield from _function(f"yearsleft.{name}", function)
    yield from _function("yearsleft_udfs.register", yearsleft_udfs.register)
    yield from _function("yearsleft_udfs.spark.register", yearsleft_udfs.spark.register)
    yield "## Errors"
    yield markdown.table(
        ["Error", "Is a kind of", "Exit code", "Meaning"],
        [
            (f"`{name}`", f"`{kind.__bases__[0].__name__}`", str(kind.exit_code), str(kind.__doc__))
            for name, kind in sorted(errors.items(), key=lambda pair: pair[1].exit_code)
        ],
    )


def _function(name: str, function: Callable[..., Any]) -> Iterator[str]:
    parameters = inspect.signature(function).parameters.values()
    untyped = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
    yield f"## `{name}`"
    yield markdown.code(markdown.call(name, str(untyped)[1:-1].split(", ")))
    yield from markdown.docstring(function.__doc__)

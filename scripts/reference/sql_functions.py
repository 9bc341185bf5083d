"""The UDFs, from their docstrings and their registration."""

import inspect
import re
import sys
from collections.abc import Iterator

from scripts.reference import markdown
from yearsleft_udfs.registry import UDFS, Udf

INTRODUCTION = """
You can call these functions in `yearsleft query`, on a connection from `yearsleft.connect`, and in
dbt models. Each takes a whole life table or population as lists by age, of the type `DOUBLE[]`.
Each age starts a group that ends at the next age, and the last group is open. A function returns
NULL where it has no answer. Where it returns a `STRUCT`, read one field with a dot, or all of them
with `unnest`. [Querying the warehouse](../guides/querying.md#from-python-and-the-udfs) has an
example, and the [bibliography](bibliography.md) has the works that are cited.
"""


def page() -> Iterator[str]:
    by_module: dict[str, list[Udf]] = {}
    for udf in UDFS:
        by_module.setdefault(udf.kernel.__module__, []).append(udf)
    titles = {name: name.split(".")[-1].replace("_", " ").capitalize() for name in by_module}
    yield "# SQL functions"
    yield markdown.paragraph(INTRODUCTION)
    yield markdown.table(
        ["Subject", "Functions"],
        [(titles[name], ", ".join(map(_link, udfs))) for name, udfs in by_module.items()],
    )
    for name, udfs in by_module.items():
        file = f"udfs/{name.replace('.', '/')}.py"
        yield f"## {titles[name]}"
        yield from _described(sys.modules[name])
        yield f"The code is in [{file.split('/')[-1]}](../../{file})."
        for udf in udfs:
            yield f"### `{udf.kernel.__name__}`"
            yield markdown.code(_signature(udf))
            yield from _described(udf.kernel)


def _link(udf: Udf) -> str:
    return f"[`{udf.kernel.__name__}`](#{udf.kernel.__name__})"


def _described(thing: object) -> Iterator[str]:
    """What is NaN in Python is NULL in SQL."""
    return markdown.docstring(re.sub(r"\bNaN\b", "NULL", inspect.getdoc(thing) or ""))


def _signature(udf: Udf) -> str:
    pairs = zip(inspect.signature(udf).parameters, udf.argument_types, strict=True)
    call = markdown.call(udf.kernel.__name__, [" ".join(pair) for pair in pairs])
    if fields := re.fullmatch(r"STRUCT\((.*)\)", udf.returns):
        return f"{call}\n{markdown.call('returns STRUCT', fields[1].split(', '))}"
    return f"{call}\nreturns {udf.returns}"

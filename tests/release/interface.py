"""All the names that a program may rely on, as the installed package offers them.

To record a release, run this file with that release's package on the path, and a home that it
built: `python tests/release/interface.py HOME > tests/release/COMMIT.txt`.
"""

import importlib
import inspect
import pkgutil
import re
import sys
from itertools import takewhile

import click

import yearsleft
import yearsleft_udfs
from yearsleft.cli import main
from yearsleft_udfs.registry import UDFS

# The members of these kinds are known by their position too, so new ones may only follow.
ORDERED = ("view", "macro", "macro-columns", "udf-fields", "function", "fields")
# DuckDB does not tell which of a macro's parameters have no default.
REQUIRED = {
    **dict.fromkeys(["source", "location", "sex", "from_location", "to_location"], "'both'"),
    **dict.fromkeys(["year", "base_year", "standard_year", "from_year", "to_year"], "2000"),
    **dict.fromkeys(["at_age", "interest"], "0"),
}
IN_MAIN = "schema_name = 'main' and database_name = current_database() and not internal"


def interface(connection, with_imported_names=True):
    """The members of each thing, by its kind and name."""
    return dict(
        [*_commands(main, "yearsleft"), *_sql(connection), *_udfs(), *_python(with_imported_names)]
    )


def as_text(things):
    return "".join(
        f"{name}: {'; '.join(members)}".rstrip() + "\n" for name, members in things.items()
    )


def from_text(text):
    lines = (line.partition(":") for line in text.splitlines())
    return {name: members.strip().split("; ") if members else [] for name, _, members in lines}


def _commands(command, name):
    members = []
    for each in command.params:
        if isinstance(each, click.Argument):
            members.append(each.name.upper())
            continue
        members += [flag if each.is_flag else f"{flag} VALUE" for flag in each.opts]
        members += [f"{each.opts[0]} {choice}" for choice in getattr(each.type, "choices", ())]
    yield f"command {name}", members
    for word, part in getattr(command, "commands", {}).items():
        yield from _commands(part, f"{name} {word}")


def _sql(connection):
    def columns(relation):
        described = connection.execute(f"describe from {relation}").fetchall()
        return [f"{name} {kind}" for name, kind, *_ in described]

    views = f"select view_name from duckdb_views() where {IN_MAIN} order by all"
    for (name,) in connection.execute(views).fetchall():
        yield f"view {name}", columns(name)
    macros = f"""select function_name, parameters from duckdb_functions()
        where function_type = 'table_macro' and {IN_MAIN} order by all"""
    for name, parameters in connection.execute(macros).fetchall():
        yield f"macro {name}", parameters
        required = takewhile(lambda each: each in REQUIRED, parameters)
        arguments = ", ".join(REQUIRED[each] for each in required)
        yield f"macro-columns {name}", columns(f"{name}({arguments})")


def _udfs():
    for udf in UDFS:
        name, types = udf.kernel.__name__, [kind for group in udf.arguments for kind in group]
        yield f"udf {name}", [f"({', '.join(types)}) {udf.returns.partition('(')[0]}"]
        if fields := re.findall(r"\w+ DOUBLE(?:\[\])?", udf.returns):
            yield f"udf-fields {name}", fields


def _python(with_imported_names):
    modules = ["yearsleft", "yearsleft.errors", "yearsleft.resources", "yearsleft_udfs"]
    modules += [f"yearsleft_udfs.{m.name}" for m in pkgutil.iter_modules(yearsleft_udfs.__path__)]
    for module in map(importlib.import_module, modules):
        source = inspect.getsource(module)
        names = getattr(module, "__all__", None) or [
            name
            for name in vars(module)
            if not name.startswith("_")
            and (
                with_imported_names or re.search(rf"^(def |class |(\w+, )*){name}\b", source, re.M)
            )
        ]
        yield f"module {module.__name__}", sorted(names)
        for name in sorted(names):
            yield from _object(f"{module.__name__}.{name}", getattr(module, name))


def _object(name, thing):
    if inspect.isfunction(thing):
        parameters = inspect.signature(thing).parameters.values()
        shown = {
            str(each.replace(annotation=each.empty)): each.kind <= each.VAR_POSITIONAL
            for each in parameters
        }
        yield f"function {name}", [each for each, is_positional in shown.items() if is_positional]
        if keywords := [each for each, is_positional in shown.items() if not is_positional]:
            yield f"keywords {name}", keywords
    elif inspect.isclass(thing) and issubclass(thing, yearsleft.YearsleftError):
        parents = [each.__name__ for each in thing.__mro__[1:-2]]
        yield f"error {name}", [thing.outcome, f"exit code {thing.exit_code}", *parents]
    elif inspect.isclass(thing) and hasattr(thing, "_fields"):
        yield f"fields {name}", list(thing._fields)


if __name__ == "__main__":
    with yearsleft.connect(sys.argv[1]) as published:
        print(as_text(interface(published, with_imported_names=False)), end="")

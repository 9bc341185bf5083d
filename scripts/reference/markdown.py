"""Blocks of Markdown. A page is a sequence of them."""

import inspect
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

WIDTH = 100
# Outside backticks, these would start an HTML tag or an emphasis.
MARKUP = re.compile(r"(`+[^`]*`+|\]\([^)]*\))|([<*])")


def paragraph(text: str, first: str = "", indent: str = "") -> str:
    return textwrap.fill(
        _escaped(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def bullets(items: Iterable[str]) -> str:
    return "\n".join(paragraph(item, "- ", "  ") for item in items)


def code(text: str, language: str = "text") -> str:
    return f"```{language}\n{textwrap.dedent(text).strip()}\n```"


def call(name: str, parameters: Sequence[str]) -> str:
    """On one line if it fits."""
    line = f"{name}({', '.join(parameters)})"
    listed = ",\n".join(f"    {each}" for each in parameters)
    return line if len(line) <= WIDTH else f"{name}(\n{listed}\n)"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(_escaped(cell).replace("|", r"\|") for cell in cells) + " |"

    return "\n".join([line(headings), "|" + "---|" * len(headings), *map(line, rows)])


def docstring(text: str | None) -> Iterator[str]:
    """Its paragraphs, lists and formulas.

    A formula is indented. The formatter takes that away where nothing follows, so an equation with
    no full stop counts too.
    """
    if not text:
        raise ValueError("Something in the reference has no description.")
    for part in inspect.cleandoc(text).split("\n\n"):
        if part.startswith("- "):
            yield bullets(part.removeprefix("- ").split("\n- "))
        elif part.startswith(" ") or ("=" in part and not part.endswith((".", ":"))):
            yield code(part)
        else:
            yield paragraph(part)


def _escaped(text: str) -> str:
    return MARKUP.sub(lambda found: found[1] or f"\\{found[2]}", " ".join(text.split()))

"""The works that the manual and the code cite."""

from collections.abc import Iterator

from scripts.reference import markdown
from yearsleft.pages import references

INTRODUCTION = """
The manual and the code cite these works by author and year. To cite the data that you have loaded,
see the view [`sources`](views.md#sources).
"""


def page() -> Iterator[str]:
    yield "# Bibliography"
    yield markdown.paragraph(INTRODUCTION)
    yield "## The five papers"
    yield markdown.bullets(sorted(references.PAPERS))
    yield "## Methods"
    yield markdown.bullets(sorted(references.METHODS))

"""The manual's reference pages, made from the code's own descriptions. `make docs` writes them."""

from pathlib import Path

from scripts.reference import bibliography, commands, python_api, sql_functions, views

FOLDER = Path(__file__).parents[2] / "docs" / "reference"
NOTICE = "<!-- `make docs` writes this page. Change the descriptions in the code instead. -->"
PAGES = {
    "views.md": views.page,
    "data-issues.md": views.issues_page,
    "sql-functions.md": sql_functions.page,
    "commands.md": commands.page,
    "python.md": python_api.page,
    "bibliography.md": bibliography.page,
}


def text_of(name: str) -> str:
    return "\n\n".join([NOTICE, *PAGES[name]()]) + "\n"

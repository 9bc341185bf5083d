"""The manual: its examples, its links, and the pages that are made from the code."""

import re

import pytest

from scripts import reference
from tests.support.installing import CHECKOUT
from tests.support.running import rows, yearsleft
from yearsleft.pages import references

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").rglob("*.md"))]
# Such as "Riffe (2015)", "(Wilmoth and others 2021)" or "Thatcher, Kannisto and Vaupel (1998)".
AUTHORS = r"([A-Z]\w+)(?:(?:, [A-Z]\w+)? and [\w-]+)?"
CITATIONS = (rf"{AUTHORS} \((\d{{4}})\)", rf"\({AUTHORS} (\d{{4}})[,)]")


def test_the_readme_shows_the_demos_own_table(demo):
    assert demo[1].stdout.split("\n\n")[1] in PAGES[0].read_text(encoding="utf-8")


def test_the_readmes_query_prints_the_table_below_it(sample_home):
    readme = PAGES[0].read_text(encoding="utf-8")
    [(query, table)] = re.findall(r"```sql\n(.*?)```\s+```text\n(.*?)```", readme, re.DOTALL)
    assert yearsleft("query", query, "--home", sample_home).stdout == table


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_query_in_the_docs_answers(sample):
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    queries = re.findall(r"```sql\n(.*?)```", text, re.DOTALL)
    assert queries
    for query in queries:
        assert rows(sample, query), query


def test_the_cookbooks_answers_are_what_its_queries_give(sample):
    text = (CHECKOUT / "docs" / "start" / "cookbook.md").read_text(encoding="utf-8")
    recipes = re.findall(r"```sql\n(.*?)```.*?\|---\|\n((?:\| [^\n]*\n)+)", text, re.DOTALL)
    assert len(recipes) == 15
    for query, table in recipes:
        printed = [
            tuple(cell if cell[0].isalpha() else float(cell) for cell in line[2:-2].split(" | "))
            for line in table.splitlines()
        ]
        assert rows(sample, query) == printed, query


@pytest.mark.parametrize("name", reference.PAGES)
def test_a_generated_page_is_current(name):
    stored = (reference.FOLDER / name).read_text(encoding="utf-8")
    assert stored == reference.text_of(name), "Run `make docs`."


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\((docs/.*?)\)", PAGES[0].read_text("utf-8"), re.MULTILINE)
    assert sorted(CHECKOUT / name for name in listed) == PAGES[1:]


def test_each_indicator_is_defined_in_the_file_that_its_row_names():
    page = reference.FOLDER / "indicators.md"
    links = re.findall(r"\[`([\w.]+)` in [^]]*\]\(([^)]*)\)", page.read_text(encoding="utf-8"))
    assert len(links) > 30
    for name, file in links:
        text = (page.parent / file).read_text(encoding="utf-8")
        assert re.search(rf"(def|macro|as) {name}\b", text), (name, file)


def test_the_bibliography_has_just_the_works_that_the_manual_cites():
    works = (*references.PAPERS, *references.METHODS)
    known = {re.search(r"(\w+),.*?\((\d{4})\)", work).groups() for work in works}
    pages = [page.read_text("utf-8") for page in PAGES if page.name != "bibliography.md"]
    text = " ".join(" ".join(pages).split())
    assert {cited for form in CITATIONS for cited in re.findall(form, text)} == known

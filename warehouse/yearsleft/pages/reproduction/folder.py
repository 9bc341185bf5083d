"""Making every exhibit, and the files that show them."""

from dataclasses import dataclass, field

from yearsleft.pages import charts, html
from yearsleft.pages.published_sources import Source
from yearsleft.pages.reproduction import (
    ediev,
    ediev_sanderson_scherbov,
    printed,
    riffe,
    sanderson_scherbov,
    zaloznik,
)
from yearsleft.pages.reproduction.exhibits import Exhibit, Paper
from yearsleft.pages.reproduction.paper_data import Data, MissingDataError, place_name
from yearsleft.pages.wording import number

PAPERS = [
    sanderson_scherbov.PAPER,
    ediev_sanderson_scherbov.PAPER,
    ediev.PAPER,
    zaloznik.PAPER,
    riffe.PAPER,
]
MADE, PARTLY, MISSING, IMPOSSIBLE = "made", "made in part", "data missing", "cannot be made"


@dataclass
class Outcome:
    name: str
    exhibit: Exhibit
    status: str
    gaps: list[str] = field(default_factory=list)
    source: Source | None = None
    stands_in_for: str | None = None
    picture: bytes | None = None
    table: printed.Table | None = None


def make(paper: Paper, exhibit: Exhibit, data: Data) -> Outcome:
    name = paper.name_of(exhibit)
    if not exhibit.make:
        return Outcome(name, exhibit, IMPOSSIBLE)
    computed = {}
    try:
        with charts.styled():
            result = exhibit.make(data)
            picture = charts.png(result.figure) if result.figure else None
        computed, dataset = result.computed, result.dataset
        outcome = Outcome(
            name, exhibit, MADE, result.gaps, dataset.source, dataset.stands_in_for, picture
        )
    except MissingDataError as missing:
        outcome = Outcome(name, exhibit, MISSING, [str(missing)])
    if printed.has_table(name):
        outcome.table = printed.table(name, computed)
    return outcome if outcome.status == MISSING else _judged(outcome)


def _judged(outcome: Outcome) -> Outcome:
    """With the status that its gaps and empty cells call for."""
    cells = outcome.table.cells.values() if outcome.table else []
    published = [cell for cell in cells if cell.published]
    if empty := sum(cell.computed is None for cell in published):
        outcome.gaps.append(
            f"The loaded data give no value for {empty} of the {len(published)} published numbers."
        )
    if not outcome.picture and empty == len(published):
        outcome.status = MISSING
    elif outcome.gaps:
        outcome.status = PARTLY
    return outcome


def files(outcomes: list[tuple[Paper, list[Outcome]]]) -> dict[str, bytes]:
    """By name. The index comes last, so that it is written once all that it shows is there."""
    each = [outcome for _, own in outcomes for outcome in own]
    index = html.render(
        "reproduction.html",
        title="Five papers on ageing and mortality, recomputed",
        papers=outcomes,
        sources=dict.fromkeys(outcome.source for outcome in each if outcome.source),
        number=number,
        place_name=place_name,
    )
    return {
        **{f"{one.name}.png": one.picture for one in each if one.picture},
        **{f"{one.name}.csv": one.table.as_csv().encode() for one in each if one.table},
        "index.html": index.encode(),
    }

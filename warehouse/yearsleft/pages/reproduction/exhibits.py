"""A paper's tables and figures, and what comes of making one."""

from collections.abc import Callable
from dataclasses import dataclass, field

from matplotlib.figure import Figure

from yearsleft.pages.reproduction.paper_data import Data, Dataset
from yearsleft.pages.reproduction.printed import Address

SCHEMATIC = "It is a schematic drawing, which shows no data."


@dataclass
class Result:
    dataset: Dataset
    figure: Figure | None = None
    computed: dict[Address, float] = field(default_factory=dict)
    # What could not be included, and how to get it.
    gaps: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Exhibit:
    """Without `make` it cannot be made from any data, and `remark` says why."""

    label: str
    subject: str
    make: Callable[[Data], Result] | None
    remark: str = ""


@dataclass(frozen=True)
class Paper:
    name: str
    title: str
    citation: str
    exhibits: list[Exhibit]

    def name_of(self, exhibit: Exhibit) -> str:
        """The stem of the exhibit's files, and of its printed numbers in published/."""
        return f"{self.name}-{exhibit.label.lower().replace(' ', '-')}"

"""Small charts, one for each location, that fit a phone and stand side by side on a desk."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearsleft.pages.charts import inline_svg
from yearsleft.pages.report.profiles import Profile

INCHES = (3.5, 2.6)
# The legend stands above the plot, and the label of the x axis below.
PLOT_AREA = (0.115, 0.16, 0.835, 0.68)


@dataclass
class Panel:
    """A chart with its text alternative, or no chart and a note on what is missing."""

    caption: str
    text: str = ""
    note: str | None = None
    svg: Markup | None = None
    finding: str | None = None  # what the chart shows, for every reader to see
    key: list[tuple[str, str]] = field(default_factory=list)  # symbols and their meanings


Subject = TypeVar("Subject")
Row: TypeAlias = Callable[[str, list[Profile]], list[Panel]]


def row(
    draw: Callable[[Axes, Subject], Panel], subjects: Callable[[list[Profile]], Sequence[Subject]]
) -> Row:
    """A chart for each of the subjects that the profiles make."""
    return lambda name, profiles: _draw_row(name, draw, subjects(profiles))


def _draw_row(
    name: str, draw: Callable[[Axes, Subject], Panel], subjects: Sequence[Subject]
) -> list[Panel]:
    """The same chart for each subject, on the same scales."""
    figures = [Figure(figsize=INCHES) for _ in subjects]
    plots = [figure.add_axes(PLOT_AREA) for figure in figures]
    panels = [draw(axes, subject) for axes, subject in zip(plots, subjects, strict=True)]
    drawn = [index for index, panel in enumerate(panels) if panel.text]
    x = [end for index in drawn for end in plots[index].get_xlim()]
    y = [end for index in drawn for end in plots[index].get_ylim()]
    for index in drawn:
        plots[index].set(xlim=(min(x), max(x)), ylim=(min(y), max(y)))
        plots[index].yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        if plots[index].get_legend_handles_labels()[0]:
            figures[index].legend(loc="upper left", ncols=3, borderaxespad=0, borderpad=0.3)
        panels[index].svg = inline_svg(figures[index], f"{name} {index}")
    return panels

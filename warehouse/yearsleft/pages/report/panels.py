"""Small charts, one for each location, that fit a phone and stand side by side on a desk."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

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


Draw: TypeAlias = Callable[[Axes, Profile], Panel]


def draw_row(name: str, draw: Draw, profiles: list[Profile]) -> list[Panel]:
    """The same chart for each location, on the same scales."""
    figures = [Figure(figsize=INCHES) for _ in profiles]
    plots = [figure.add_axes(PLOT_AREA) for figure in figures]
    panels = [draw(axes, profile) for axes, profile in zip(plots, profiles, strict=True)]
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

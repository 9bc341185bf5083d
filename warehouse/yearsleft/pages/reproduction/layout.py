"""The frame that the reproduced figures share."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from yearsleft.pages.charts import GREY, INK
from yearsleft.pages.reproduction.printed import Cell

SEXES = {"female": "Women", "male": "Men"}
WIDTH = 8
PUBLISHED = "Published"
RING: dict[str, Any] = {"marker": "o", "linestyle": "", "fillstyle": "none", "markersize": 7}


def grid(titles: list[str], x: str, y: str, share_y: bool = True) -> tuple[Figure, list[Axes]]:
    """One panel, or rows of two, and one label for each axis. A row shares its x axis."""
    columns = min(2, len(titles))
    rows = len(titles) // columns
    figure = Figure(figsize=(WIDTH, 2.7 + 1.5 * rows), layout="constrained")
    panels = figure.subplots(
        rows, columns, sharex="row", sharey="row" if share_y else "none", squeeze=False
    )
    for axes, title in zip(panels.flat, titles, strict=True):
        axes.set_title(title)
    figure.supxlabel(x, size="medium")
    figure.supylabel(y, size="medium")
    return figure, list(panels.flat)


def legend(figure: Figure, columns: int = 4) -> Figure:
    """One entry for each label in any panel, above them all."""
    handles = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    if PUBLISHED in handles:
        del handles[PUBLISHED]
        handles[PUBLISHED] = Line2D([], [], color=INK, **RING)
    figure.legend(
        list(handles.values()),
        list(handles),
        loc="outside upper left",
        ncols=columns,
        handlelength=2,
    )
    return figure


def zero_lines(axes: Axes) -> None:
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.axvline(0, color=GREY, linewidth=0.8)


def mark_published(axes: Axes, x: float, cell: Cell, colour: str) -> None:
    axes.plot(x, float(cell.published), color=colour, label=PUBLISHED, **RING)

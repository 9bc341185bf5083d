"""One look for every chart, and charts as SVG and PNG."""

import io
import re
from contextlib import AbstractContextManager
from itertools import groupby
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from yearsleft.pages.wording import number, rounds_to_zero

# Okabe and Ito's colours, which colour-blind readers can tell apart.
ORANGE, BLUE, GREEN, PINK = "#d55e00", "#0072b2", "#009e73", "#cc79a7"
AMBER, SKY, INK, GREY = "#e69f00", "#56b4e9", "#22272e", "#667079"
COLOURS = [BLUE, ORANGE, GREEN, PINK, AMBER, SKY, INK]
DASHES = (0, (3, 1.6))
# At these sizes the shapes look equally large.
MARKER_SIZES = {"^": 7, "s": 5.2, "o": 5.8}

STYLE: dict[str, Any] = {
    # A name from a user's file may hold dollar signs, which would start a formula.
    "text.parse_math": False,
    "svg.fonttype": "none",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 9,
    "text.color": INK,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e1e5e9",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "lines.linewidth": 1.8,
    "lines.markersize": 3,
    "legend.frameon": False,
    "legend.handlelength": 1.3,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 1.2,
}


def styled() -> AbstractContextManager[None]:
    """Charts are drawn and saved inside this, whatever the user's own settings are."""
    return style.context(["default", STYLE])


def line(
    axes: Axes,
    years: ArrayLike,
    values: ArrayLike,
    is_projection: ArrayLike = False,
    *,
    colour: str,
    label: str,
    width: float | None = None,
) -> None:
    """A series over rising years: broken at gaps, and dashed where it is projected."""
    x, y = np.asarray(years, dtype=float), np.asarray(values, dtype=float)
    if np.isnan(y).all():
        return
    usual_step, has_value = np.median(np.diff(x)) if len(x) > 1 else 1, ~np.isnan(y)
    projected = np.broadcast_to(np.asarray(is_projection, bool), x.shape)[has_value]
    x, y = x[has_value], y[has_value]
    gaps = _gaps(x, usual_step)
    projected = np.insert(projected, gaps, False)
    x, y = np.insert(x, gaps, np.nan), np.insert(y, gaps, np.nan)

    axes.plot(x, np.where(projected, np.nan, y), color=colour, linewidth=width, label=label)
    if projected.any():
        # The dashes start at the last estimate.
        joined = projected | np.append(projected[1:], False)
        axes.plot(x, np.where(joined, y, np.nan), color=colour, linewidth=width, linestyle=DASHES)
    known = np.pad(~np.isnan(y), 1)
    if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
        axes.plot(x[alone], y[alone], "o", color=colour)
    whole_years(axes)


def mark(axes: Axes, x: ArrayLike, y: ArrayLike, marker: str, colour: str) -> None:
    """Shapes tell series of one colour apart. A white rim keeps them clear of what they cover."""
    axes.plot(x, y, marker, color=colour, markersize=MARKER_SIZES[marker], mec="white", mew=0.5)


def _gaps(years: NDArray[np.float64], usual_step: float) -> list[int]:
    """Where a line breaks. Three long steps of one length in a row are a rhythm, not gaps."""
    steps, gaps = np.diff(years), []
    for step, run in groupby(range(len(steps)), steps.__getitem__):
        if len(positions := list(run)) < 3 and step > 1.5 * usual_step:
            gaps += [position + 1 for position in positions]
    return gaps


def labelled_bars(axes: Axes, bars: dict[str, tuple[float, str]], is_projection: bool) -> None:
    """Changes of either sign, by name, each with its value and colour."""
    values, colours = zip(*bars.values(), strict=True)
    hatch = "////" if is_projection else None
    axes.bar(list(bars), values, 0.7, color=colours, edgecolor="white", hatch=hatch)
    # Above a bar there is room on any scale. Below it, a label could run into the axis.
    for position, value in enumerate(values):
        label = "0.0" if rounds_to_zero(value) else number(value, "+.1f")
        top = (position, max(value, 0))
        axes.annotate(label, top, (0, 3), textcoords="offset points", ha="center")
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.grid(visible=False)
    axes.tick_params(axis="x", length=0, labelcolor=INK)
    # A change too small to print must not fill the chart.
    axes.set_ylim(1.1 * min(0, *values), 1.1 * max(0.5, *values))


def whole_years(axes: Axes) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 2.5, 5, 10]))


def shade_projection(axes: Axes, years: ArrayLike, is_projection: ArrayLike) -> None:
    """Shade from the last estimate to the last projected year."""
    x, projected = np.asarray(years), np.asarray(is_projection, bool)
    if not projected.any():
        return
    start, end = x[max(int(projected.argmax()) - 1, 0)], x[projected].max()
    axes.axvspan(start, end, color="#f0f2f5", linewidth=0, zorder=0)
    axes.text(
        end,
        1,
        "Projection",
        transform=axes.get_xaxis_transform(),
        horizontalalignment="right",
        verticalalignment="bottom",
        color=GREY,
        fontsize=8.5,
    )


def inline_svg(figure: Figure, name: str) -> Markup:
    """An <svg> element to put in a page. Its ids are unique if `name` is."""
    text = io.StringIO()
    with style.context({"svg.hashsalt": name}):
        figure.savefig(
            text, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"])
        )
    svg = text.getvalue()
    # Groups have the same ids in every chart. matplotlib has escaped all text.
    return Markup(re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :]))


def png(figure: Figure) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=150, metadata={"Software": None})
    return picture.getvalue()

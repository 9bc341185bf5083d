"""Draw the README's picture from the sample, once `yearsleft demo` has built it.

python scripts/make_picture.py docs/ageing.png
"""

import sys
from pathlib import Path

from matplotlib.figure import Figure

import yearsleft
from yearsleft.pages import charts
from yearsleft.resources import SAMPLE_SOURCE

LOCATIONS = ["BRA", "DEU", "JPN"]
RATIOS = {
    "oadr": ("Old age starts at 65", charts.ORANGE),
    "poadr": ("Old age starts with 15 years left to live", charts.BLUE),
}
ROWS = "from ageing where source = ? and location = ? and sex = 'both' order by year"
CREDIT = "Data: United Nations, World Population Prospects 2024, CC BY 3.0 IGO"


def draw() -> Figure:
    figure = Figure(figsize=(7, 3.1))
    panels = figure.subplots(1, len(LOCATIONS), sharey=True)
    figure.subplots_adjust(left=0.05, right=0.98, bottom=0.16, top=0.73, wspace=0.15)
    with yearsleft.connect() as connection:
        for axes, location in zip(panels, LOCATIONS, strict=True):
            rows = connection.execute(ROWS, [SAMPLE_SOURCE, location]).df()
            for column, (label, colour) in RATIOS.items():
                per_100 = 100 * rows[column]
                charts.line(
                    axes, rows.year, per_100, rows.is_projection, colour=colour, label=label
                )
            charts.shade_projection(axes, rows.year, rows.is_projection)
            axes.set_title(rows.location_name[0], pad=3)
    panels[0].set_ylim(bottom=0)
    figure.text(0.015, 0.93, "Old people per 100 of working age", size=12, weight="bold")
    figure.legend(*panels[0].get_legend_handles_labels(), loc=(0.01, 0.82), ncols=2)
    figure.text(0.015, 0.02, CREDIT, size=8, color=charts.GREY)
    return figure


if __name__ == "__main__":
    with charts.styled():
        Path(sys.argv[1]).write_bytes(charts.png(draw()))

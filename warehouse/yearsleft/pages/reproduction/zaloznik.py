"""Založnik (2018): the three interpolations behind the old-age threshold and the share above it."""

import numpy as np
from matplotlib.axes import Axes
from pandas import DataFrame

from yearsleft.pages import charts, references
from yearsleft.pages.charts import BLUE, GREY, INK, ORANGE
from yearsleft.pages.reproduction import layout
from yearsleft.pages.reproduction.exhibits import Exhibit, Paper, Result
from yearsleft.pages.reproduction.paper_data import Data, Dataset

REVISION, PLACE, YEAR = "2017", "DZA", 1988


def _algeria(data: Data) -> tuple[Dataset, DataFrame, int]:
    """Its rows of `ageing` by year, and the year nearest the paper's example."""
    dataset = data.un(REVISION)
    rows = dataset.read("ageing", [PLACE], "sex = 'both' and old_age_threshold is not null")
    dataset.require(rows, "old_age_threshold", "Algeria's life tables")
    return dataset, rows.set_index("year"), int(rows.year[(rows.year - YEAR).abs().idxmin()])


def _read_off(axes: Axes, x: float, y: float, label: str) -> None:
    axes.axvline(x, color=GREY, linewidth=0.8)
    axes.axhline(y, color=GREY, linewidth=0.8)
    axes.plot(x, y, "o", color=ORANGE, markersize=7, label=label)


def figure_1(data: Data) -> Result:
    dataset, _, year = _algeria(data)
    table = dataset.read(
        "life_tables",
        [PLACE],
        "sex = 'both' and $year - year between 0 and year_span - 1",
        year=year,
    ).sort_values("age")
    older = table[table.age >= 40]
    targets = [15, *np.linspace(older.ex.max(), older.ex.min(), 200).tolist()]
    [([threshold, *ages],)] = data.connection.execute(
        """select list(age_at_ex($1, $2, target) order by position)
        from unnest($3) with ordinality t(target, position)""",
        [table.age.tolist(), table.ex.tolist(), targets],
    ).fetchall()

    figure, [axes] = layout.grid(
        [f"Algeria, the life table that holds {year}"], "Age", "Years left"
    )
    axes.plot(ages, targets[1:], color=BLUE, label="Spline")
    axes.plot(older.age, older.ex, "o", color=INK, markersize=4, label="The table's values")
    _read_off(axes, threshold, 15, f"Threshold, {threshold:.2f}")
    return Result(dataset, layout.legend(figure))


def figure_2(data: Data) -> Result:
    dataset, rows, _ = _algeria(data)
    figure, [axes] = layout.grid(["Algeria"], "Year", "Old-age threshold")
    result = Result(dataset, figure)
    thresholds, between = rows.old_age_threshold, rows.is_interpolated
    if between.any():
        axes.plot(thresholds[between], ".", color=ORANGE, label="Interpolated years")
    else:
        result.gaps.append(dataset.lacks("five-year life tables, so no year is interpolated"))
    axes.plot(thresholds[~between], "o", color=INK, markersize=4, label="From a life table")
    charts.shade_projection(axes, rows.index, rows.is_projection)
    layout.legend(figure)
    return result


def figure_3(data: Data) -> Result:
    dataset, rows, year = _algeria(data)
    row = rows.loc[year]
    dataset.require(rows.loc[[year]], "prospective_share_old", f"Algeria's population in {year}")
    people = dataset.read("population", [PLACE], "sex = 'both' and year = $year", year=year)
    people = people.sort_values("age")
    people = people.assign(end=people.age + people.age_span, below=people.population.cumsum() / 1e6)
    near = people[(people.end - row.old_age_threshold).abs() <= 11]
    ages = np.linspace(near.end.min(), near.end.max(), 200).tolist()
    [(shares,)] = data.connection.execute(
        "select list(share_above($1, $2, age) order by age) from unnest($3) t(age)",
        [people.age.tolist(), people.population.tolist(), ages],
    ).fetchall()

    figure, [axes] = layout.grid([f"Algeria, {year}"], "Age", "People below that age, millions")
    millions, share = row.population / 1e6, row.prospective_share_old
    axes.plot(ages, millions * (1 - np.array(shares)), color=BLUE, label="Spline")
    axes.plot(near.end, near.below, "o", color=INK, markersize=4, label="Cumulative counts")
    label = f"Threshold, {row.old_age_threshold:.2f}: {share:.1%} are older"
    _read_off(axes, row.old_age_threshold, millions * (1 - share), label)
    address = (PLACE, str(year), "threshold")
    return Result(dataset, layout.legend(figure), {address: row.old_age_threshold})


EXAMPLE = "Drawn for both sexes in Algeria, the one example that the paper's text names."
PAPER = Paper(
    "zaloznik",
    "Založnik (2018)",
    references.ZALOZNIK,
    [
        Exhibit("Figure 1", "Finding the age with 15 years left", figure_1, EXAMPLE),
        Exhibit("Figure 2", "From five-year periods to single years", figure_2, EXAMPLE),
        Exhibit("Figure 3", "Counting the people above a fractional age", figure_3, EXAMPLE),
    ],
)

"""Riffe (2015): in a stationary population, years left mirror years lived."""

from yearsleft.pages import references
from yearsleft.pages.charts import BLUE, ORANGE
from yearsleft.pages.reproduction import layout
from yearsleft.pages.reproduction.exhibits import Exhibit, Paper, Result
from yearsleft.pages.reproduction.paper_data import Data, MissingDataError, place_name


def equation_1(data: Data) -> Result:
    """On Sweden's latest estimated life table, or else on the latest of any place."""
    dataset = data.history
    places = ["SWE"] if dataset.location("SWE") else None
    tables = dataset.read("life_table_ageing", places, "e0 > 0 and not is_projection")
    dataset.require(tables, "e0", "life tables")
    key = tables.sort_values(["year", "sex", "place"], ascending=[False, True, True]).iloc[0]
    table = dataset.read(
        "single_age_life_tables",
        [key.place],
        "sex = $sex and year = $year",
        sex=key.sex,
        year=int(key.year),
    ).sort_values("age")
    [(left,)] = data.connection.execute(
        "select population_by_years_left($1, $2, $1, $3, $4)",
        [table[column].tolist() for column in ("age", "nlx", "lx", "ex")],
    ).fetchall()
    if left is None:
        raise MissingDataError(dataset.lacks("a life table that can be split into single ages"))

    titles = ["People, per 100,000 births a year", "Force of mortality, and of increment"]
    whose = (
        f"{place_name(key.place)}, {layout.SEXES.get(key.sex, 'both sexes').lower()}, {key.year}"
    )
    figure, panels = layout.grid(titles, f"Years lived or left. {whose}", "", share_y=False)
    for axes, lived, column in zip(
        panels, (table.nlx, table.mx), ("population", "force_of_increment"), strict=True
    ):
        # The last group is open.
        axes.plot(table.age[:-1], lived[:-1], color=ORANGE, label="By years lived")
        axes.plot(
            left["years_left"][:-1], left[column][:-1], ".", color=BLUE, label="By years left"
        )
    panels[1].set_yscale("log")
    panels[1].yaxis.set_major_formatter("{x:g}")
    return Result(dataset, layout.legend(figure))


PAPER = Paper(
    "riffe",
    "Riffe (2015)",
    references.RIFFE,
    [
        Exhibit(
            "Equation 1",
            "Years left mirror years lived in a stationary population",
            equation_1,
            "The paper has no tables or figures. This draws its result, by way of its Eq. 9.",
        )
    ],
)

"""Ediev (2013): periods compress where cohorts do not."""

from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from yearsleft.pages import charts, references
from yearsleft.pages.charts import BLUE, COLOURS, GREEN, GREY, ORANGE
from yearsleft.pages.reproduction import layout, printed
from yearsleft.pages.reproduction.exhibits import SCHEMATIC, Exhibit, Paper, Result
from yearsleft.pages.reproduction.paper_data import Data

TABLE_1 = printed.table("ediev-table-1")
COUNTRIES = [place for sex, place, first, _ in TABLE_1.rows if sex == "female" and first]
RANGES = {float(rates.partition("-")[0]): rates for _, rates in printed.table("ediev-table-2").rows}
# The years of the paper's data, as its Table 1 gives them.
OBSERVED = "sex != 'both' and year between 1900 and 2009 and not is_projection"
BASES = {"period": ("Periods", ORANGE), "cohort": ("Cohorts", BLUE)}
TABLES_BY_AGE = {"male": "ediev-table-3", "female": "ediev-table-4"}


def _read(data: Data, view: str, column: str, where: str = "true") -> tuple[DataFrame, Result]:
    """The countries' rows that have a value in the column, and a result that names the gaps."""
    dataset = data.history
    rows = dataset.read(view, COUNTRIES, f"{OBSERVED} and {column} is not null and {where}")
    dataset.require(rows, column, "the life tables of the paper's 23 countries")
    return rows, Result(dataset, gaps=dataset.absent(COUNTRIES, rows, "life tables"))


def _with_cohorts(
    data: Data, view: str, column: str, where: str = "true"
) -> tuple[DataFrame, Result]:
    rows, result = _read(data, view, column, where)
    if not (rows.basis == "cohort").any():
        result.gaps.append(data.history.lacks("cohorts, which need life tables without gaps"))
    return rows, result


def _durations(data: Data) -> tuple[DataFrame, Result]:
    return _with_cohorts(data, "exposure_durations", "duration", "rate_to - rate_from < 0.01")


def _compare(axes: Axes, rows: DataFrame, x: str, y: str) -> None:
    for basis, (label, colour) in BASES.items():
        own = rows[rows.basis == basis]
        means = own.groupby(own[x] // 1)[y].mean()
        charts.line(axes, means.index, means, colour=colour, label=label)


def table_1(data: Data) -> Result:
    rows, result = _read(
        data,
        "exposure_durations",
        "duration",
        "basis = 'period' and rate_from = 0.01 and rate_to = 0.301",
    )
    durations = {(row.sex, row.place, row.year): row.duration for row in rows.itertuples()}
    found: dict[tuple[str, str], list[float]] = {}
    for *key, column in TABLE_1.cells:
        sex, place, first, last = key
        if not first:
            continue
        year = int({"first year": first, "last year": last}.get(column, column))
        # Chile's data start in 1992, and the paper prints that year's value for 1990.
        if duration := durations.get((sex, place, max(year, int(first)))):
            result.computed[*key, column] = duration
            found.setdefault((sex, column), []).append(duration)
    for (sex, column), values in found.items():
        if column != "first year":
            result.computed[sex, "mean", "", "", column] = sum(values) / len(values)
    return result


def table_2(data: Data) -> Result:
    rows, result = _durations(data)
    for first in (1900, 1960, 1997):
        decade = rows[rows.year.between(first, first + 9)]
        for (sex, rate, basis), own in decade.groupby(["sex", "rate_from", "basis"]):
            result.computed[sex, RANGES[rate], f"{basis} {first}-{first + 9}"] = own.duration.mean()
    return result


def _table_by_age(sex: str, data: Data) -> Result:
    rows, result = _durations(data)
    rows = rows[rows.sex == sex]
    for (basis, rate, age), own in rows.groupby(["basis", "rate_from", rows.age_reached // 5 * 5]):
        result.computed[basis, RANGES[rate], f"{age:.0f}-{age + 5:.0f}"] = own.duration.mean()
    return result


def figure_3(data: Data) -> Result:
    rows, result = _read(
        data, "exposure_durations", "age_reached", "basis = 'period' and rate_to - rate_from < 0.01"
    )
    figure, panels = layout.grid([*layout.SEXES.values()], "Year", "Age")
    for sex, axes in zip(layout.SEXES, panels, strict=True):
        for rate, colour in zip(RANGES, COLOURS, strict=True):
            own = rows[(rows.sex == sex) & (rows.rate_from == rate)]
            ages = own.groupby("year").age_reached.mean()
            charts.line(axes, ages.index, ages, colour=colour, label=f"Death rate {rate:g}")
    result.figure = layout.legend(figure)
    return result


def _by_range(rows: DataFrame, x: str, label: str) -> tuple[Figure, dict[tuple[str, str], Axes]]:
    """A panel for each range of rates and sex."""
    keys = [(rates, sex) for rates in RANGES.values() for sex in layout.SEXES]
    titles = [f"{layout.SEXES[sex]}, rates {rates}" for rates, sex in keys]
    figure, panels = layout.grid(titles, label, "Years of age in the range")
    by_key = dict(zip(keys, panels, strict=True))
    for (rate, sex), own in rows.groupby(["rate_from", "sex"]):
        _compare(by_key[RANGES[rate], sex], own, x, "duration")
    return figure, by_key


def figure_4(data: Data) -> Result:
    rows, result = _durations(data)
    figure, panels = _by_range(rows, "year", "Year")
    for (sex, rates, column), cell in printed.table("ediev-table-2").cells.items():
        basis, decade = column.split()
        layout.mark_published(panels[rates, sex], int(decade[:4]) + 4.5, cell, BASES[basis][1])
    result.figure = layout.legend(figure)
    return result


def figure_5(data: Data) -> Result:
    rows, result = _durations(data)
    figure, panels = _by_range(rows[rows.age_reached >= 40], "age_reached", "Age")
    for sex, name in TABLES_BY_AGE.items():
        for (basis, rates, ages), cell in printed.table(name).cells.items():
            layout.mark_published(panels[rates, sex], int(ages[:2]) + 2, cell, BASES[basis][1])
    result.figure = layout.legend(figure)
    return result


def figure_6(data: Data) -> Result:
    rows, result = _with_cohorts(data, "modal_age", "modal_age")
    spreads = {"sd_above_mode": "above the mode", "sd_below_mode": "in the 30 years below it"}
    keys = [(column, sex) for column in spreads for sex in layout.SEXES]
    titles = [f"{layout.SEXES[sex]}, {spreads[column]}" for column, sex in keys]
    figure, panels = layout.grid(titles, "Year of the mode", "Root mean square distance, years")
    for (column, sex), axes in zip(keys, panels, strict=True):
        _compare(axes, rows[rows.sex == sex], "year", column)
    result.figure = layout.legend(figure)
    return result


def figure_a1(data: Data) -> Result:
    rows, result = _read(
        data,
        "remaining_lifespan",
        "sd_bias",
        "sex = 'female' and year between 1996 and 2000 and age between 5 and 100",
    )
    figure, [axes] = layout.grid(["Women, 1995-2000"], "Age x", "Change in years, per year")
    for column, label, colour in (
        ("sd_change", "Change of the SD above x", BLUE),
        ("sd_bias", "Its bias", ORANGE),
        ("adjusted_sd_change", "Adjusted change", GREEN),
    ):
        means = rows.groupby("age")[column].mean()
        charts.line(axes, means.index, means, colour=colour, label=label)
    axes.axhline(0, color=GREY, linewidth=0.8)
    result.figure = layout.legend(figure)
    return result


MEANS = "Means over the paper's 23 countries, as far as each has data, in 1900-2009."
BY_AGE = (
    f"{MEANS} Columns are the age at which the range is reached. The outer cells rest on few cases."
)
PAPER = Paper(
    "ediev",
    "Ediev, on the compression of mortality",
    references.EDIEV,
    [
        Exhibit("Figure 1", "A cohort and a period between two rates", None, SCHEMATIC),
        Exhibit("Figure 2", "What constant death rates imply", None, SCHEMATIC),
        Exhibit(
            "Table 1",
            "Years of age that the death rate takes from 0.01 to 0.301",
            table_1,
            "From and to are the first and last year of the paper's data. As in the paper, "
            "Chile's 1990 is its 1992. A mean is over the cells computed above it.",
        ),
        Exhibit("Figure 3", "The ages at which seven death rates are reached", figure_3, MEANS),
        Exhibit(
            "Figure 4",
            "Years of age spent in each range of rates, over time",
            figure_4,
            f"{MEANS} The published values are the means of decades in Table 2.",
        ),
        Exhibit("Table 2", "The same in three decades", table_2, MEANS),
        Exhibit(
            "Figure 5",
            "The same by the age at which the range is reached",
            figure_5,
            f"{MEANS} The published values are from Tables 3 and 4. The ends of each line rest "
            "on few cases.",
        ),
        Exhibit("Table 3", "Figure 5 in numbers, for men", partial(_table_by_age, "male"), BY_AGE),
        Exhibit(
            "Table 4", "Figure 5 in numbers, for women", partial(_table_by_age, "female"), BY_AGE
        ),
        Exhibit(
            "Figure 6",
            "The spread of deaths around the modal age",
            figure_6,
            f"{MEANS} Above the mode, few of the last cohorts have been observed long enough.",
        ),
        Exhibit(
            "Figure A1",
            "How a shift of deaths biases the standard deviation above a fixed age",
            figure_a1,
            "The paper averages the 23 countries' death rates first. This averages their changes.",
        ),
    ],
)

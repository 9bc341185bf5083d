"""Ediev, Sanderson and Scherbov (2018): shift, compression and the two dependency ratios."""

from functools import partial

from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from pandas import DataFrame

from yearsleft.pages import references
from yearsleft.pages.charts import BLUE, GREY, ORANGE
from yearsleft.pages.reproduction import layout
from yearsleft.pages.reproduction.exhibits import Exhibit, Paper, Result
from yearsleft.pages.reproduction.paper_data import Data, MissingDataError
from yearsleft.query import catalog

GROUPS = {
    "low": ("Low mortality today", BLUE),
    "high": ("High mortality today", ORANGE),
    "other": ("Countries outside HMD's groups", GREY),
}
EFFECTS = {
    "shift effect": "shift_effect",
    "shift SE": "shift_effect_se",
    "compression effect": "compression_effect",
    "compression SE": "compression_effect_se",
    "R2": "r2",
}
# The shift and k of each panel of Figure 3.
SCENARIOS = {
    "10 years later": (10, 1),
    "A quarter narrower": (0, 0.75),
    "A quarter wider": (0, 1.25),
    "10 years later and a quarter narrower": (10, 0.75),
}
# One table would be too jagged to show the model.
MEAN_TABLE = """
with chosen as (
    select source, location, sex, year from life_table_ageing
    where source = $source and sex = 'female' and e0 is not null
    order by abs(e0 - 70), location, year
    limit 100
)
select
    age,
    sum(lx) / (select count(*) from chosen) as lx,
    sum(dx) / (select count(*) from chosen) as dx,
    sum(tx) / sum(lx) as ex
from single_age_life_tables join chosen using (source, location, sex, year)
group by age
order by age
"""
TWO_TABLES = "successive life tables of women or men in 1950-2015"


def _steps(data: Data) -> DataFrame:
    """The rows of the regression in Table 2."""
    rows = data.history.read(
        """(select steps.*, coalesce(mortality_group, 'other') as mortality_group
        from shift_compression as steps join locations using (source, location))""",
        None,
        """sex != 'both' and mortality_group != 'small' and shift + poadr_change is not null
        and base_year >= 1950 and year + year_span - 1 <= 2015""",
    )
    data.history.require(rows, "shift", TWO_TABLES)
    return rows[rows.years_apart == rows.years_apart.min()]


def _cloud(x: tuple[str, str], y: tuple[str, str], data: Data) -> Result:
    """Each axis is a column and its label."""
    steps = _steps(data)
    step = f"per {steps.years_apart.min():g}-year step"
    figure, panels = layout.grid([*layout.SEXES.values()], f"{x[1]}, {step}", y[1])
    for sex, axes in zip(layout.SEXES, panels, strict=True):
        for group, (label, colour) in GROUPS.items():
            rows = steps[(steps.sex == sex) & (steps.mortality_group == group)]
            if not rows.empty:
                axes.plot(rows[x[0]], rows[y[0]], ".", color=colour, alpha=0.5)
                axes.plot([], [], "o", color=colour, markersize=5, label=label)
        layout.zero_lines(axes)
    return Result(data.history, layout.legend(figure))


def _model_tables(column: str, label: str, data: Data) -> Result:
    dataset, rows = data.model_life_tables()
    rows = rows[rows.e0.round() <= 100]
    per_year = rows[["oadr_change", column]].div(rows.e0 - rows.base_e0, axis=0)
    figure, panels = layout.grid(
        [*layout.SEXES.values()], "OADR change per year of life expectancy", label
    )
    scale = ScalarMappable(Normalize(20, 100), "viridis")
    for sex, axes in zip(layout.SEXES, panels, strict=True):
        for _, family in rows[rows.sex == sex].groupby("family"):
            x, y = per_year.loc[family.index].T.to_numpy()
            axes.plot(x, y, color=GREY, linewidth=0.5, zorder=1)
            axes.scatter(x, y, s=10, color=scale.to_rgba(family.e0), zorder=3)
        layout.zero_lines(axes)
    figure.colorbar(scale, ax=panels, label="Life expectancy at birth")
    return Result(dataset, figure)


def figure_3(data: Data) -> Result:
    table = data.connection.execute(MEAN_TABLE, {"source": data.history.source.name}).df()
    data.history.require(table, "lx", "women's life tables")
    lists = [table[column].tolist() for column in ("age", "lx", "ex")]

    figure, panels = layout.grid([*SCENARIOS], "Age", "Deaths per 100,000 births")
    for axes, change in zip(panels, SCENARIOS.values(), strict=True):
        [(deaths,)] = data.connection.execute(
            "select apply_shift_compression(?, ?, ?, ?, ?, 65, 20).dx", [*lists, *change]
        ).fetchall()
        # The model is of adults, and the last age is open.
        shown = table.assign(changed=deaths).query("age >= 35")[:-1]
        axes.plot(shown.age + 0.5, shown.dx, color=GREY, label="Before")
        axes.plot(shown.age + 0.5, shown.changed, color=BLUE, label="After")
        axes.axvline(65, color=ORANGE, linewidth=1, label="The pivotal age")
    return Result(data.history, layout.legend(figure))


def table_2(data: Data) -> Result:
    if "base_year" not in catalog.table_macros(data.connection)["shift_compression_effects"]:
        raise MissingDataError("An earlier release published this file. Run `yearsleft publish`.")
    rows = data.connection.execute(
        "from shift_compression_effects(base_year := 1950) where source = ? and sex != 'both'",
        [data.history.source.name],
    ).df()
    data.history.require(rows, "r2", f"enough {TWO_TABLES}")
    result = Result(data.history)
    for _, row in rows.iterrows():
        for column, name in EFFECTS.items():
            result.computed[row.indicator.upper(), row.sex, column] = row[name]
    if (step := rows.years_apart.max()) > 1:
        result.gaps.append(data.history.lacks(f"yearly tables, so the steps are {step:g} years"))
    return result


def section_4(data: Data) -> Result:
    rows = data.history.read(
        "shift_compression", ["FRA"], "sex = 'female' and base_year in (1900, 1950, 2013)"
    )
    data.history.require(rows, "threshold_term", "French life tables of 1900, 1950 and 2013")
    result = Result(data.history)
    for row in rows.itertuples():
        result.computed[str(row.base_year), "working-age term"] = row.working_age_term
        result.computed[str(row.base_year), "threshold term"] = row.threshold_term
    return result


def section_5(data: Data) -> Result:
    steps = _steps(data)
    low = steps[steps.mortality_group == "low"]
    if low.empty:
        raise MissingDataError(data.history.lacks("HMD's populations with low mortality"))
    slope = (steps.poadr_change * steps.oadr_change).sum() / (steps.oadr_change**2).sum()
    computed = {
        "Mean yearly shift in years": (low["shift"] / low.years_apart).mean(),
        "Mean yearly compression in per cent": 100 * (low.compression / low.years_apart).mean(),
        "POADR change per OADR change": slope,
    }
    return Result(data.history, computed={(name, "value"): n for name, n in computed.items()})


STEPS = "Steps within 1950-2015, without Iceland, Luxembourg and the Maori."
FAMILIES = (
    "Each line is one family of tables. The paper steps by one year of life expectancy; "
    "longer steps are divided by their length."
)
PAPER = Paper(
    "ediev-sanderson-scherbov",
    "Ediev, Sanderson and Scherbov (2018)",
    references.EDIEV_SANDERSON_SCHERBOV,
    [
        Exhibit(
            "Figure 1",
            "The two ratios' changes in life table populations",
            partial(_cloud, ("oadr_change", "OADR change"), ("poadr_change", "POADR change")),
            STEPS,
        ),
        Exhibit(
            "Figure 2",
            "The same in model life tables",
            partial(_model_tables, "poadr_change", "POADR change per year of life expectancy"),
            FAMILIES,
        ),
        Exhibit("Table 1", "The paper's symbols", None, "A list of notation, with no data."),
        Exhibit(
            "Figure 3",
            "Deaths by age after a shift, a compression and an expansion",
            figure_3,
            "The paper does not name its life table. This is the mean of up to 100 tables of "
            "women, those with a life expectancy nearest 70.",
        ),
        Exhibit("Section 4", "Two terms of Eq. 25 for French women", section_4),
        Exhibit(
            "Figure 4",
            "Shifts against compressions",
            partial(_cloud, ("shift", "Shift in years"), ("compression", "Compression, 1 - k")),
            STEPS,
        ),
        Exhibit(
            "Table 2",
            "What a shift and a compression do to each ratio",
            table_2,
            f"{STEPS} SE is the standard error. For POADR, old age starts with the years "
            "that each population had left at 65 in 1950, or in its first year if that is later. "
            "We infer this fixed base from the match with the printed rows. The paper's text "
            "describes a base that moves on each year, which gives larger effects on HMD.",
        ),
        Exhibit(
            "Section 5",
            "Typical changes",
            section_5,
            f"{STEPS} The means are for low mortality. The paper does not say how it found the "
            "last number; ours is the slope through the origin in Figure 1.",
        ),
        Exhibit(
            "Figure 5",
            "Figure 2, with POADR's change relative to OADR",
            partial(_model_tables, "relative_poadr_change", "POADR change / OADR at the start"),
            FAMILIES,
        ),
    ],
)

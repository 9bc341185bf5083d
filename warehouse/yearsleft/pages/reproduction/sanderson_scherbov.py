"""Sanderson and Scherbov (2007): median ages, prospective ages and the prospective ratio."""

from functools import partial

from pandas import DataFrame

from yearsleft.pages import charts, references
from yearsleft.pages.charts import BLUE, COLOURS, GREEN, INK, ORANGE
from yearsleft.pages.reproduction import layout, printed
from yearsleft.pages.reproduction.exhibits import SCHEMATIC, Exhibit, Paper, Result
from yearsleft.pages.reproduction.paper_data import Data, Dataset, MissingDataError, place_name

NAME = "sanderson-scherbov"
WOMEN = "sex = 'female'"
MEDIAN_AGES = {
    "median": ("Median age", ORANGE),
    "period": ("Prospective, by period", BLUE),
    "cohort": ("Prospective, by cohort", GREEN),
}


def _by_basis(dataset: Dataset, label: str, place: str, years: range, standard: int) -> Result:
    """Women's median age, and their prospective one by period and by cohort."""
    period, cohort = (
        dataset.read(
            f"prospective_median_ages({standard}, basis := '{basis}')", [place], WOMEN
        ).set_index("year")
        for basis in ("period", "cohort")
    )
    ages = period.assign(
        median=period.median_age,
        period=period.prospective_median_age,
        cohort=cohort.prospective_median_age,
    )
    shown, name = ages.loc[years[0] : years[-1]], place_name(place)
    dataset.require(shown, "median", f"the population of {name} in {years[0]}-{years[-1]}")

    figure, [axes] = layout.grid([f"{name}, women. Standard year {standard}"], "Year", "Age")
    result = Result(dataset, figure)
    for column, (text, colour) in MEDIAN_AGES.items():
        charts.line(
            axes, shown.index, shown[column], shown.is_projection, colour=colour, label=text
        )
        result.computed |= {(str(year), column): age for year, age in ages[column].items()}
        if shown[column].isna().all():
            result.gaps.append(dataset.lacks(f"the {column} life tables of the standard year"))
        elif (last := shown[column].last_valid_index()) < years[-1]:
            result.gaps.append(dataset.lacks(f"the years to take the {column} line past {last}"))
    charts.shade_projection(axes, shown.index, shown.is_projection)
    for (year, column), cell in printed.table(f"{NAME}-{label}").cells.items():
        if int(year) in years:
            layout.mark_published(axes, int(year), cell, MEDIAN_AGES[column][1])
    layout.legend(figure)
    return result


def figure_2(data: Data) -> Result:
    return _by_basis(data.history, "figure-2", "SWE", range(1800, 1945), 1930)


def figure_3(data: Data) -> Result:
    return _by_basis(data.history, "figure-3", "GBRTENW", range(1869, 1942), 1930)


def figure_4(data: Data) -> Result:
    return _by_basis(data.un("2004"), "figure-4", "USA", range(2000, 2051), 2000)


def figure_5(data: Data) -> Result:
    return _by_basis(data.scenario(["USA"]), "figure-5", "USA", range(2000, 2051), 2000)


def _against_england(dataset: Dataset, places: list[str]) -> tuple[DataFrame, list[str]]:
    """Women's median ages in 1950-2002 with England and Wales in 1980 as the standard, and gaps."""
    standard, gaps = dataset.location("GBRTENW"), []
    if not standard and (standard := dataset.location("GBR")):
        gaps.append(dataset.lacks("England and Wales, so the United Kingdom is the standard"))
    if not standard:
        raise MissingDataError(dataset.lacks("the standard, England and Wales in 1980"))
    rows = dataset.read(
        "prospective_median_ages(1980, standard_location := $standard, standard_source := $source)",
        places,
        f"{WOMEN} and year between 1950 and 2002 and median_age is not null",
        standard=standard,
    )
    dataset.require(rows, "median_age", "women's populations in 1950-2002 for these countries")
    if rows.prospective_median_age.isna().all():
        gaps.append(dataset.lacks("the standard, England and Wales in 1980"))
    return rows, gaps + dataset.absent(places, rows, "populations")


def table_1(data: Data) -> Result:
    places = [place for (place,) in printed.table(f"{NAME}-table-1").rows]
    rows, gaps = _against_england(data.history, places)
    result = Result(data.history, gaps=gaps)
    for row in rows.itertuples():
        result.computed[row.place, f"{row.year} median"] = row.median_age
        result.computed[row.place, f"{row.year} prospective"] = row.prospective_median_age
    return result


def _two_countries(places: list[str], data: Data) -> Result:
    rows, gaps = _against_england(data.history, places)
    figure, panels = layout.grid([f"{place_name(p)}, women" for p in places], "Year", "Age")
    for place, axes in zip(places, panels, strict=True):
        own = rows[rows.place == place]
        charts.line(axes, own.year, own.median_age, colour=ORANGE, label="Median age")
        charts.line(axes, own.year, own.prospective_median_age, colour=BLUE, label="Prospective")
        for (each, column), cell in printed.table(f"{NAME}-table-1").cells.items():
            if each == place:
                layout.mark_published(
                    axes, int(column[:4]), cell, ORANGE if "median" in column else BLUE
                )
    return Result(data.history, layout.legend(figure), gaps=gaps)


def table_2(data: Data) -> Result:
    places = ["DEU", "JPN", "USA"]
    try:
        dataset, last_year, gaps = data.scenario(places), 2050, []
    except MissingDataError as missing:
        dataset, last_year, gaps = data.history, 2000, [f"Only 2000 is computed. {missing}"]
    where = f"sex = 'both' and year between 2000 and {last_year}"
    prospective = dataset.read("prospective_ageing_since(2000)", places, f"{where} and poadr > 0")
    dataset.require(prospective, "poadr", "Germany, Japan and the United States in 2000")
    result = Result(dataset, gaps=gaps + dataset.absent(places, prospective, "data"))
    for row in prospective.itertuples():
        result.computed[row.place, str(row.year), "threshold"] = row.old_age_threshold
        result.computed[row.place, str(row.year), "POADR"] = row.poadr
    for row in dataset.read("ageing", places, where).itertuples():
        result.computed[row.place, str(row.year), "OADR"] = row.oadr
    return result


def table_a1(data: Data) -> Result:
    """Delta is the slope of e(x) from 25 to the prospective age, in the year or in the cohort."""
    rows = data.connection.execute(
        """
        with tables as (
            select 'period' as basis, year, age, ex from single_age_life_tables
            where source = $source and location = $location and sex = 'female'
            union all
            select 'cohort', birth_year, age, ex from cohort_life_tables
            where source = $source and location = $location and sex = 'female'
        ),
        slopes as (
            select
                basis, old.age, if(basis = 'cohort', year + old.age, year) as standard,
                (old.ex - young.ex) / (old.age - 25) as delta, unnest([0.1, 0.25]) as r
            from tables as old join tables as young using (basis, year)
            where young.age = 25 and old.age in (30, 35, 40, 45) and standard in (1840, 1940)
        )
        select
            age::varchar, format('{} r={} {}', standard, r::double, basis),
            if(
                basis = 'cohort',
                gompertz_cohort_prospective_age(0, 0, 1, r, delta),
                gompertz_period_prospective_age(0, 0, 1, r, delta)
            )
        from slopes where delta is not null
        """,
        {"source": data.history.source.name, "location": data.history.location("SWE")},
    ).fetchall()
    if not rows:
        raise MissingDataError(data.history.lacks("Swedish women's life tables of 1840 and 1940"))
    return Result(data.history, computed={(age, column): value for age, column, value in rows})


def figure_b1(data: Data) -> Result:
    figure, [axes] = layout.grid(["Japan, women"], "Year", "Age")
    result = Result(data.history, figure)
    for standard, colour in zip((1947, 1960, 1980, 2000), COLOURS, strict=False):
        rows = data.history.read(
            f"prospective_median_ages({standard})",
            ["JPN"],
            f"{WOMEN} and year between 1947 and 2004",
        )
        data.history.require(rows, "median_age", "the population of Japan in 1947-2004")
        if rows.prospective_median_age.isna().all():
            result.gaps.append(data.history.lacks(f"Japan's life table of {standard}"))
        label = f"Prospective, standard {standard}"
        charts.line(axes, rows.year, rows.prospective_median_age, colour=colour, label=label)
    charts.line(axes, rows.year, rows.median_age, colour=INK, label="Median age")
    layout.legend(figure, columns=3)
    return result


def section_3(data: Data) -> Result:
    result = Result(data.history)
    for basis in ("period", "cohort"):
        rows = data.history.read(
            f"prospective_ages(27, 1930, basis := '{basis}')", ["SWE"], f"{WOMEN} and year = 1830"
        )
        data.history.require(rows, "year", "Swedish women's life tables of 1830")
        result.computed[basis, "prospective age"] = rows.prospective_age[0]
    return result


TEXT_IS_OF_WOMEN = (
    "The paper does not name the sex. Women are shown, as in its Table 1. "
    "The published values are from its text."
)
FROM_TABLE_1 = "The standard is England and Wales in 1980. The published values are from Table 1."
OWN_FORECAST = (
    "The authors' own forecast of births, deaths and migration cannot be rebuilt from these "
    "data, so later years are expected to differ."
)
PAPER = Paper(
    NAME,
    "Sanderson and Scherbov (2007)",
    references.SANDERSON_SCHERBOV,
    [
        Exhibit("Figure 1", "How to look up a prospective age", None, SCHEMATIC),
        Exhibit("Section 3", "Swedish women aged 27 in 1830, by the standard of 1930", section_3),
        Exhibit("Figure 2", "Sweden's median ages until 1944", figure_2, TEXT_IS_OF_WOMEN),
        Exhibit("Figure 3", "The same for England and Wales", figure_3, TEXT_IS_OF_WOMEN),
        Exhibit(
            "Figure 4",
            "US median ages to 2050, on the UN's projection",
            figure_4,
            f"{TEXT_IS_OF_WOMEN} It names no revision either; that of 2004 was the latest in 2005.",
        ),
        Exhibit(
            "Figure 5",
            "The same if life expectancy gains 0.2 years a year",
            figure_5,
            f"{TEXT_IS_OF_WOMEN} {OWN_FORECAST}",
        ),
        Exhibit(
            "Table 1",
            "Women's median ages in 28 populations",
            table_1,
            "The standard is England and Wales in 1980. HMD has revised its series since.",
        ),
        *(
            Exhibit(
                f"Figure {number}",
                f"{place_name(places[0])} beside {place_name(places[1])}",
                partial(_two_countries, places),
                FROM_TABLE_1,
            )
            for number, places in {6: ["DNK", "NOR"], 7: ["BEL", "NLD"], 8: ["AUT", "HUN"]}.items()
        ),
        Exhibit(
            "Table 2",
            "Both dependency ratios to 2050, where old age keeps the years left of 65 in 2000",
            table_2,
            OWN_FORECAST,
        ),
        Exhibit(
            "Table A1",
            "The yearly drift of a prospective age under Gompertz's law",
            table_a1,
            "For Swedish women aged 25. Rows are prospective ages. Columns give the standard year "
            "and r, the yearly gain in life expectancy.",
        ),
        Exhibit("Figure B1", "Japan's prospective median age under four standards", figure_b1),
    ],
)

"""A population by the years that its people have lived, beside the years that they have left."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator
from pandas import DataFrame, Series

from yearsleft.pages.charts import BLUE, GREY, ORANGE
from yearsleft.pages.report.headlines import missing
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import HORIZON, Profile

WIDTH, TOP = 5, 100


def in_headline_year(axes: Axes, profile: Profile) -> Panel:
    return _pyramid(axes, profile, profile.year)


def in_another_year(axes: Axes, profile: Profile) -> Panel:
    if year := _other_year(profile):
        return _pyramid(axes, profile, year)
    return Panel(profile.label, note=f"No other year within {HORIZON} years has these data.")


def _other_year(profile: Profile) -> int | None:
    return profile.later_year or profile.earlier_year


def _pyramid(axes: Axes, profile: Profile, year: int) -> Panel:
    row, caption = profile.at(year), f"{profile.label}, {profile.dated(year)}"
    if not row.population > 0:
        return Panel(caption, note=missing(profile, year, "population"))
    # Both years are read, so that their charts have one scale.
    years = [profile.year, _other_year(profile)]
    by_age = profile.read("single_age_population", "year in $years", years=years)
    by_years_left = profile.read("population_by_years_left", "year in $years", years=years)
    all_lived, all_left = _per_cent(by_age, "age"), _per_cent(by_years_left, "years_left")
    lived, left = (each[each.year == year].share for each in (all_lived, all_left))

    _bars(axes, -lived, lived.index >= 65, ORANGE, row.is_projection)
    _bars(axes, left, left.index < 15, BLUE, row.is_projection)
    _label(axes, widest=max([*all_lived.share, *all_left.share]))
    if (open_age := by_age[by_age.year == year].age.max()) < TOP:
        axes.text(0, open_age + WIDTH + 1, f"{open_age}+ ", horizontalalignment="right", color=GREY)

    text = f"The largest group has lived {lived.idxmax()} to {lived.idxmax() + WIDTH} years."
    if left.empty:
        return Panel(caption, text, missing(profile, year, "years left"))
    dying = left[left.index < 15].sum()
    return Panel(caption, f"{text} {dying:.0f}% will die within 15 years at this year's rates.")


def _per_cent(rows: DataFrame, column: str) -> DataFrame:
    """Each year's `share` in each group, by the group's start."""
    rows = rows.dropna(subset="population")
    groups = rows.groupby(["year", rows[column].clip(upper=TOP) // WIDTH * WIDTH]).population.sum()
    shares = 100 * groups / groups.groupby("year").transform("sum")
    return shares.dropna().rename("share").reset_index("year")


def _bars(axes: Axes, shares: Series, is_old: np.ndarray, colour: str, is_projection: bool) -> None:
    axes.barh(
        shares.index,
        shares,
        WIDTH,
        align="edge",
        color=[(colour, 1 if old else 0.4) for old in is_old],
        edgecolor="white",
        linewidth=0.5,
        hatch="////" if is_projection else None,
    )


def _label(axes: Axes, widest: float) -> None:
    axes.set(xlim=(-1.05 * widest, 1.05 * widest), ylim=(0, TOP + WIDTH))
    axes.set_xlabel("Per cent of the population", labelpad=2)
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], symmetric=True))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{abs(share):g}"))
    for x, side, colour in ((0.25, "Years lived", ORANGE), (0.75, "Years left", BLUE)):
        axes.text(x, 1.04, side, transform=axes.transAxes, ha="center", color=colour, size=10)

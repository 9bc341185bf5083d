"""A population by the years that its people have lived, beside the years that they have left."""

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
    all_lived = _per_cent(by_age, "age", by_age.age >= profile.definitions.old_age)
    within = (profile.definitions.remaining_years - by_years_left.years_left).clip(0, 1)
    all_left = _per_cent(by_years_left, "years_left", within)
    lived, left = (each[each.year == year] for each in (all_lived, all_left))

    _bars(axes, lived, -1, ORANGE, row.is_projection)
    _bars(axes, left, 1, BLUE, row.is_projection)
    _label(axes, widest=max([*all_lived.share, *all_left.share]))
    if (open_age := by_age[by_age.year == year].age.max()) < TOP:
        axes.text(0, open_age + WIDTH + 1, f"{open_age}+ ", horizontalalignment="right", color=GREY)

    largest = lived.share.idxmax()
    text = f"The largest group has lived {largest} to {largest + WIDTH} years."
    if left.empty:
        return Panel(caption, text, missing(profile, year, "years left"))
    dying = f"{left.old.sum():.0f}% will die within {profile.years_left} years"
    return Panel(caption, f"{text} {dying} at this year's rates.")


def _per_cent(rows: DataFrame, column: str, old_part: Series) -> DataFrame:
    """Each year's `share` in each group, by the group's start, and the share that is `old`."""
    people = rows.assign(share=rows.population, old=rows.population * old_part)
    people = people.dropna(subset="population")
    starts = people[column].clip(upper=TOP) // WIDTH * WIDTH
    groups = people.groupby(["year", starts])[["share", "old"]].sum()
    shares = 100 * groups.div(groups.share.groupby("year").transform("sum"), axis=0)
    return shares.dropna().reset_index("year")


def _bars(axes: Axes, groups: DataFrame, side: int, colour: str, is_projection: bool) -> None:
    """A group in which old age starts is partly dark."""
    for start, end, opacity in ((0, groups.old, 1), (groups.old, groups.share, 0.4)):
        bars = DataFrame({"start": start, "width": end - start}).query("width > 0")
        axes.barh(
            bars.index,
            side * bars.width,
            WIDTH,
            side * bars.start,
            align="edge",
            color=(colour, opacity),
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

"""Charts of how deaths shift to later ages and are compressed, and what that does to the ratios."""

from matplotlib.axes import Axes
from pandas import DataFrame, concat

from yearsleft.pages import charts
from yearsleft.pages.charts import AMBER, BLUE, DASHES, GREEN, GREY, INK, ORANGE, PINK, SKY
from yearsleft.pages.report.families import BAR, Family
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import Profile
from yearsleft.pages.report.trends import NO_TABLES
from yearsleft.pages.wording import number


def ages_at_death(axes: Axes, profile: Profile) -> Panel:
    """The life tables that hold the headline's years."""
    sentences, drawn = [], set()
    years = [(profile.year, INK), (profile.earlier_year, AMBER), (profile.later_year, PINK)]
    for year, colour in sorted(each for each in years if each[0]):
        rows = profile.read(
            "single_age_life_tables",
            "$year - year between 0 and year_span - 1 and age >= $first_age",
            year=year,
            first_age=profile.definitions.working_age,
            since=0,
        ).sort_values("age")
        if rows.empty or (first := rows.iloc[0]).year in drawn:
            continue
        drawn.add(first.year)
        label = profile.period(first)
        closed = rows.dropna(subset="age_span")
        deaths = 100 * closed.dx / first.lx
        dashes = DASHES if first.is_projection else "solid"
        axes.plot(closed.age + 0.5, deaths, color=colour, linestyle=dashes, label=label)
        sentences.append(f"In {label}, deaths peak at age {closed.age[deaths.idxmax()]}.")
    axes.set_ylim(bottom=0)
    axes.set_xlabel("Age", labelpad=2)
    note = None if sentences else f"No life table is loaded for {profile.year}."
    return Panel(profile.label, " ".join(sentences), note)


def shift(axes: Axes, family: Family) -> Panel:
    return _bars(axes, family, {"Shift": ("shift", GREEN)}, scale=1)


def compression(axes: Axes, family: Family) -> Panel:
    return _bars(axes, family, {"Compression": ("compression", SKY)}, scale=100)


def ratio_changes(axes: Axes, family: Family) -> Panel:
    series = {"Conventional": ("oadr_change", ORANGE), "Prospective": ("poadr_change", BLUE)}
    return _bars(axes, family, series, scale=100)


def per_decade(steps: DataFrame, column: str) -> DataFrame:
    """The pace of a change over ten years. A stretch of under five is too noisy to show."""
    known = steps.dropna(subset=column)
    decades = known.groupby([known.base_year // 10, "is_projection"]).agg(
        start=("base_year", "min"),
        end=("year", "max"),
        change=(column, "sum"),
        years=("years_apart", "sum"),
    )
    if (is_long := decades.years >= 5).any():
        decades = decades[is_long]
    return decades.assign(pace=10 * decades.change / decades.years).reset_index("is_projection")


def _bars(axes: Axes, family: Family, series: dict[str, tuple[str, str]], scale: int) -> Panel:
    """Bars for the trunk, and over them a line of markers for each scenario."""
    if family.base:
        trunk = _steps(family.base)
    else:
        trunk = _steps(family.first, f"year < {family.first_start}")
    owns = [
        _steps(each.profile, f"year >= {each.start_year if family.base else family.first_start}")
        for each in family.branches
    ]
    sentences, marked = [], set()
    for position, (label, (column, colour)) in enumerate(series.items()):
        whose = f", {family.trunk_name}" if family.branches else ""
        told = []
        if trunk[column].notna().any():
            decades = _placed(per_decade(trunk, column), position, len(series))
            # Pale bars let markers of the same colour show.
            _draw_bars(axes, decades, scale, (colour, 0.45 if family.branches else 1))
            told += _paces(f"{label}{whose}", decades, scale)
        for branch, steps in zip(family.branches, owns, strict=True):
            if steps[column].notna().any():
                decades = _placed(per_decade(steps, column), position, len(series))
                axes.plot(decades.middle, scale * decades.pace, color=colour, lw=1, ls=DASHES)
                charts.mark(axes, decades.middle, scale * decades.pace, branch.marker, colour)
                told += _paces(f"{label}, {branch.profile.source.name}", decades, scale)
                marked.add(branch)
        if told:
            axes.plot([], [], color=colour, linewidth=6, solid_capstyle="butt", label=label)
        sentences += told
    if not sentences:
        cause = "This needs two usable life tables of different years."
        return Panel(family.label, note=NO_TABLES if family.first.ageing.e0.isna().all() else cause)
    axes.use_sticky_edges = False
    axes.axhline(0, color=GREY, linewidth=0.8)
    charts.whole_years(axes)
    steps = concat(each for each in (trunk, *owns) if not each.empty)
    projected = steps.groupby("year").is_projection.all()
    charts.shade_projection(axes, [steps.base_year.min(), *projected.index], [False, *projected])
    drawn = [branch for branch in family.branches if branch in marked]
    key = family.key(None if trunk.empty else BAR, drawn)
    return Panel(family.label, " ".join(sentences), family.left_out(drawn), key=key)


def _steps(profile: Profile, where: str = "true") -> DataFrame:
    steps = profile.read("shift_compression", f"base_year >= $since and {where}")
    # A table of several years stands at its middle.
    steps[["base_year", "year"]] = steps[["base_year", "year"]].add(steps.year_span // 2, axis=0)
    return steps


def _placed(decades: DataFrame, position: int, count: int) -> DataFrame:
    """With the `middle` and `width` of one of each decade's bars."""
    # A margin keeps a decade's bars together, and apart from the next one's.
    margin = (decades.end - decades.start) * 0.15 * (count > 1)
    width = (decades.end - decades.start - 2 * margin) / count
    return decades.assign(middle=decades.start + margin + (position + 0.5) * width, width=width)


def _draw_bars(axes: Axes, decades: DataFrame, scale: int, colour: tuple[str, float]) -> None:
    bars = axes.bar(
        decades.middle,
        scale * decades.pace,
        decades.width,
        color=colour,
        edgecolor="white",
        linewidth=0.3,
    )
    for bar, is_projection in zip(bars, decades.is_projection, strict=True):
        bar.set_hatch("////" if is_projection else "")


def _paces(label: str, decades: DataFrame, scale: int) -> list[str]:
    sentences = []
    for is_projection, part in decades.groupby("is_projection"):
        pace = number(10 * scale * part.change.sum() / part.years.sum(), "+z.1f")
        period = f"from {part.start.min()} to {part.end.max()}"
        sentences.append(f"{label}: {pace} a decade {period}{' (projected)' * is_projection}.")
    return sentences

"""Charts of how deaths shift to later ages and are compressed, and what that does to the ratios."""

from matplotlib.axes import Axes
from pandas import DataFrame

from yearsleft.pages import charts
from yearsleft.pages.charts import AMBER, BLUE, DASHES, GREEN, GREY, INK, ORANGE, PINK, SKY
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
        span = first.year_span
        label = f"{first.year}-{(first.year + span - 1) % 100:02}" if span > 1 else str(first.year)
        closed = rows.dropna(subset="age_span")
        deaths = 100 * closed.dx / first.lx
        dashes = DASHES if first.is_projection else "solid"
        axes.plot(closed.age + 0.5, deaths, color=colour, linestyle=dashes, label=label)
        sentences.append(f"In {label}, deaths peak at age {closed.age[deaths.idxmax()]}.")
    axes.set_ylim(bottom=0)
    axes.set_xlabel("Age", labelpad=2)
    note = None if sentences else f"No life table is loaded for {profile.year}."
    return Panel(profile.label, " ".join(sentences), note)


def shift(axes: Axes, profile: Profile) -> Panel:
    return _bars(axes, profile, {"Shift": ("shift", GREEN)}, scale=1)


def compression(axes: Axes, profile: Profile) -> Panel:
    return _bars(axes, profile, {"Compression": ("compression", SKY)}, scale=100)


def ratio_changes(axes: Axes, profile: Profile) -> Panel:
    series = {"Conventional": ("oadr_change", ORANGE), "Prospective": ("poadr_change", BLUE)}
    return _bars(axes, profile, series, scale=100)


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


def _bars(axes: Axes, profile: Profile, series: dict[str, tuple[str, str]], scale: int) -> Panel:
    steps, sentences = profile.read("shift_compression", "base_year >= $since"), []
    # A table of several years stands at its middle.
    steps[["base_year", "year"]] = steps[["base_year", "year"]].add(steps.year_span // 2, axis=0)
    for position, (label, (column, colour)) in enumerate(series.items()):
        if steps[column].isna().all():
            continue
        decades = per_decade(steps, column)
        # A margin keeps a decade's bars together, and apart from the next one's.
        margin = (decades.end - decades.start) * 0.15 * (len(series) > 1)
        width = (decades.end - decades.start - 2 * margin) / len(series)
        bars = axes.bar(
            decades.start + margin + position * width,
            scale * decades.pace,
            width,
            align="edge",
            color=colour,
            edgecolor="white",
            linewidth=0.3,
        )
        for bar, is_projection in zip(bars, decades.is_projection, strict=True):
            bar.set_hatch("////" if is_projection else "")
        axes.plot([], [], color=colour, linewidth=6, solid_capstyle="butt", label=label)
        for is_projection, part in decades.groupby("is_projection"):
            pace = number(10 * scale * part.change.sum() / part.years.sum(), "+.1f")
            period = f"from {part.start.min()} to {part.end.max()}"
            sentences.append(f"{label}: {pace} a decade {period}{' (projected)' * is_projection}.")
    if not sentences:
        cause = "This needs two usable life tables of different years."
        return Panel(profile.label, note=NO_TABLES if profile.ageing.e0.isna().all() else cause)
    axes.use_sticky_edges = False
    axes.axhline(0, color=GREY, linewidth=0.8)
    charts.whole_years(axes)
    years = [steps.base_year.iloc[0], *steps.year]
    charts.shade_projection(axes, years, [False, *steps.is_projection])
    return Panel(profile.label, " ".join(sentences))

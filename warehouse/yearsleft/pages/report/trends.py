"""Charts of conventional and prospective measures over the years."""

from collections.abc import Callable

from matplotlib.axes import Axes
from pandas import DataFrame, Series

from yearsleft.pages import charts
from yearsleft.pages.charts import BLUE, GREEN, GREY, ORANGE, PINK
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import Z_95, Profile
from yearsleft.pages.wording import listed, number

SEXES = {"both": ("Both", BLUE), "female": ("Women", PINK), "male": ("Men", GREEN)}
NO_POPULATION = "No usable population is loaded for this place."
NO_TABLES = "No usable life tables are loaded for this place."
STATIONARY = (
    f"{NO_POPULATION} This is the population that each year's death rates would produce, with "
    "constant births and no migration."
)


def dependency_ratio(axes: Axes, profile: Profile) -> Panel:
    return _two_counts(axes, profile, "oadr", "poadr")


def share_old(axes: Axes, profile: Profile) -> Panel:
    return _two_counts(axes, profile, "share_old", "prospective_share_old")


def median_age(axes: Axes, profile: Profile) -> Panel:
    ageing = profile.ageing
    series = {
        "Median age": (ageing.median_age, ORANGE),
        "Prospective": (ageing.prospective_median_age, BLUE),
    }
    panel = _lines(axes, profile, ageing, series)
    if panel.text and ageing.prospective_median_age.isna().all():
        panel.note = profile.definitions.fill(
            "The prospective median age needs life tables, among them that of {standard_year}."
        )
    return panel


def years_left(axes: Axes, profile: Profile) -> Panel:
    ageing = profile.ageing
    return _lines(axes, profile, ageing, {"Mean years left": (ageing.mean_remaining_years, BLUE)})


def threshold(axes: Axes, profile: Profile) -> Panel:
    panel = _by_sex(
        axes,
        profile,
        lambda sex: profile.read("ageing", sex=sex).set_index("year").old_age_threshold,
    )
    rows = profile.ageing
    if (margin := Z_95 * rows.old_age_threshold_se).notna().any():
        colour, middle = SEXES[profile.sex][1], rows.old_age_threshold
        axes.vlines(rows.index, middle - margin, middle + margin, colour, linewidth=4, alpha=0.25)
        panel.caption += ", with 95% intervals"
    _level(axes, profile.definitions.old_age, f"Age {profile.definitions.old_age}")
    return panel


def years_left_when_old(axes: Axes, profile: Profile) -> Panel:
    panel = _by_sex(axes, profile, profile.ex_when_old)
    _level(axes, profile.definitions.remaining_years, f"{profile.years_left} years")
    return panel


def _level(axes: Axes, level: float, label: str) -> None:
    axes.axhline(level, color=GREY, linewidth=1)
    at_right = axes.get_yaxis_transform()
    axes.text(1, level, label, transform=at_right, ha="right", va="bottom", color=GREY, size=8.5)


def _two_counts(axes: Axes, profile: Profile, conventional: str, prospective: str) -> Panel:
    rows, is_stationary = profile.ageing, not (profile.ageing.population > 0).any()
    if is_stationary:
        rows = profile.read("life_table_ageing").set_index("year")
    series = {
        f"Old from {profile.definitions.old_age}": (100 * rows[conventional], ORANGE),
        f"Old from {profile.years_left} years left": (100 * rows[prospective], BLUE),
    }
    panel = _lines(axes, profile, rows, series)
    axes.set_ylim(bottom=0)
    if is_stationary and panel.text:
        panel.caption, panel.note = f"{profile.label}: life table population", STATIONARY
    return panel


def _by_sex(axes: Axes, profile: Profile, of_sex: Callable[[str], Series]) -> Panel:
    shown = SEXES if profile.sex == "both" else {profile.sex: SEXES[profile.sex]}
    series = {label: (of_sex(sex), colour) for sex, (label, colour) in shown.items()}
    return _lines(axes, profile, profile.ageing, series)


def _lines(
    axes: Axes, profile: Profile, rows: DataFrame, series: dict[str, tuple[Series, str]]
) -> Panel:
    sentences = []
    for label, (values, colour) in series.items():
        values = values.reindex(rows.index)
        charts.line(axes, rows.index, values, rows.is_projection, colour=colour, label=label)
        if not (known := values.dropna()).empty:
            years = sorted({known.index[0], profile.year, known.index[-1]} & set(known.index))
            told = listed(f"{number(known[year])} in {profile.dated(year)}" for year in years)
            sentences.append(f"{label}: {told}.")
    charts.shade_projection(axes, rows.index, rows.is_projection)
    if profile.ageing.e0.isna().all():
        note = NO_TABLES
    elif sentences:
        note = None
    elif (profile.ageing.population > 0).any():
        note = "No year has the data that this needs. See the gaps and cautions below."
    else:
        note = NO_POPULATION
    return Panel(profile.label, " ".join(sentences), note)

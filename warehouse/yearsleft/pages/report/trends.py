"""Charts of conventional and prospective measures over the years."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from matplotlib.axes import Axes
from pandas import DataFrame, Series, concat

from yearsleft.pages import charts
from yearsleft.pages.charts import BLUE, GREEN, GREY, ORANGE, PINK
from yearsleft.pages.report.families import LINE, Branch, Family
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import Z_95, Profile
from yearsleft.pages.wording import number
from yearsleft.query.listing import listed

SEXES = {"both": ("Both", BLUE), "female": ("Women", PINK), "male": ("Men", GREEN)}
NO_POPULATION = "No usable population is loaded for this place."
NO_TABLES = "No usable life tables are loaded for this place."
STATIONARY = (
    f"{NO_POPULATION} This is the population that each year's death rates would produce, with "
    "constant births and no migration."
)


@dataclass(frozen=True)
class Line:
    label: str
    colour: str
    values: Callable[[Profile], Series]  # by year


def dependency_ratio(axes: Axes, family: Family) -> Panel:
    return _two_counts(axes, family, "oadr", "poadr")


def share_old(axes: Axes, family: Family) -> Panel:
    return _two_counts(axes, family, "share_old", "prospective_share_old")


def median_age(axes: Axes, family: Family) -> Panel:
    lines = [
        Line("Median age", ORANGE, lambda profile: profile.ageing.median_age),
        Line("Prospective", BLUE, lambda profile: profile.ageing.prospective_median_age),
    ]
    panel = _lines(axes, family, lines)
    if panel.text and family.first.ageing.prospective_median_age.isna().all():
        panel.note = family.first.definitions.fill(
            "The prospective median age needs life tables, among them that of {standard_year}."
        )
    return panel


def years_left(axes: Axes, family: Family) -> Panel:
    line = Line("Mean years left", BLUE, lambda profile: profile.ageing.mean_remaining_years)
    return _lines(axes, family, [line])


def threshold(axes: Axes, family: Family) -> Panel:
    panel = _by_sex(
        axes,
        family,
        lambda profile, sex: profile.read("ageing", sex=sex).set_index("year").old_age_threshold,
    )
    profile = family.first
    rows = profile.ageing
    if (margin := Z_95 * rows.old_age_threshold_se).notna().any():
        colour, middle = SEXES[profile.sex][1], rows.old_age_threshold
        axes.vlines(rows.index, middle - margin, middle + margin, colour, linewidth=4, alpha=0.25)
        panel.caption += ", with 95% intervals"
    _level(axes, profile.definitions.old_age, f"Age {profile.definitions.old_age}")
    return panel


def years_left_when_old(axes: Axes, family: Family) -> Panel:
    panel = _by_sex(axes, family, Profile.ex_when_old)
    _level(axes, family.first.definitions.remaining_years, f"{family.first.years_left} years")
    return panel


def _level(axes: Axes, level: float, label: str) -> None:
    axes.axhline(level, color=GREY, linewidth=1)
    at_right = axes.get_yaxis_transform()
    axes.text(1, level, label, transform=at_right, ha="right", va="bottom", color=GREY, size=8.5)


def _two_counts(axes: Axes, family: Family, conventional: str, prospective: str) -> Panel:
    first = family.first
    is_stationary = not (first.ageing.population > 0).any()

    def rows(profile: Profile) -> DataFrame:
        if is_stationary:
            return profile.read("life_table_ageing").set_index("year")
        return profile.ageing

    lines = [
        Line(
            f"Old from {first.definitions.old_age}", ORANGE, lambda p: 100 * rows(p)[conventional]
        ),
        Line(f"Old from {first.years_left} years left", BLUE, lambda p: 100 * rows(p)[prospective]),
    ]
    panel = _lines(axes, family, lines, rows)
    axes.set_ylim(bottom=0)
    if is_stationary and panel.text:
        panel.caption, panel.note = f"{family.label}: life table population", STATIONARY
    return panel


def _by_sex(axes: Axes, family: Family, of_sex: Callable[..., Series]) -> Panel:
    """Three sexes in several scenarios would be a tangle, so those show the report's sex only."""
    sex = family.first.sex
    shown = SEXES if sex == "both" and not family.branches else [sex]
    lines = [Line(*SEXES[each], partial(of_sex, sex=each)) for each in shown]
    return _lines(axes, family, lines)


def _lines(
    axes: Axes,
    family: Family,
    lines: list[Line],
    rows: Callable[[Profile], DataFrame] = lambda profile: profile.ageing,
) -> Panel:
    """`rows` has the years of a profile's values, and says which are projected."""
    flags = {profile.source: rows(profile).is_projection for profile in family.profiles}
    sentences, marked, has_trunk, last_year = [], set(), False, 0
    for line in lines:
        values = {
            each.source: line.values(each).reindex(flags[each.source].index)
            for each in family.profiles
        }
        last_year = max(last_year, *(each.last_valid_index() or 0 for each in values.values()))
        trunk, owns = family.parted(list(values.values()))
        _draw(axes, trunk, flags[family.first.source], line.colour)
        whose = f", {family.trunk_name}" if family.branches else ""
        told = _told(f"{line.label}{whose}", family.first, trunk)
        has_trunk |= bool(told)
        for position, (branch, own) in enumerate(zip(family.branches, owns, strict=True)):
            if (known := own.dropna()).empty:
                continue
            source = branch.profile.source
            # The line leaves from the last value that it shares.
            shared = values[source].dropna().loc[: known.index[0] - 1]
            fork = max(shared.index, default=known.index[0])
            _draw(axes, values[source].loc[fork:], flags[source], line.colour, width=1)
            points = known.iloc[_spread(len(known), position)]
            charts.mark(axes, points.index, points, branch.marker, line.colour)
            told += _told(f"{line.label}, {source.name}", branch.profile, own)
            marked.add(branch)
        if told:
            axes.plot([], [], color=line.colour, label=line.label)
        sentences += told
    drawn = [branch for branch in family.branches if branch in marked]
    # A scenario may start in the past. The shade is for the years with no estimate at all.
    projected = concat(flags.values()).groupby(level=0).all().loc[:last_year]
    charts.shade_projection(axes, projected.index, projected)
    note = _note(family, drawn, is_drawn=bool(sentences))
    key = family.key(LINE if has_trunk else None, drawn)
    return Panel(family.label, " ".join(sentences), note, key=key)


def _draw(
    axes: Axes, values: Series, is_projection: Series, colour: str, width: float | None = None
) -> None:
    projected = is_projection.loc[values.index]
    charts.line(axes, values.index, values, projected, colour=colour, label="", width=width)


def _spread(count: int, position: int) -> list[int]:
    """A line's last point and two before it, which are not those of the other scenarios."""
    shares = [0.4 - 0.1 * position, 0.75 - 0.1 * position, 1]
    return sorted({round(share * (count - 1)) for share in shares})


def _told(label: str, profile: Profile, values: Series) -> list[str]:
    if (known := values.dropna()).empty:
        return []
    years = sorted({known.index[0], profile.year, known.index[-1]} & set(known.index))
    told = listed(f"{number(known[year])} in {profile.dated(year)}" for year in years)
    return [f"{label}: {told}."]


def _note(family: Family, drawn: list[Branch], is_drawn: bool) -> str | None:
    if family.first.ageing.e0.isna().all():
        return NO_TABLES
    if is_drawn:
        return family.left_out(drawn)
    if (family.first.ageing.population > 0).any():
        return "No year has the data that this needs. See the gaps and cautions below."
    return NO_POPULATION

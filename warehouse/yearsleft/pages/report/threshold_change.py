"""Which ages moved the old-age threshold."""

from dataclasses import dataclass

from matplotlib.axes import Axes
from pandas import DataFrame, Series

from yearsleft.pages import charts
from yearsleft.pages.charts import BLUE
from yearsleft.pages.report.headlines import missing
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import Profile
from yearsleft.pages.report.spans import Span
from yearsleft.pages.report.trends import NO_TABLES
from yearsleft.pages.wording import moved, number, pushed, rounds_to_zero

# Bands of ten years start at the ages that end in 5, and the last band is open.
BAND_WIDTH, BAND_OFFSET, BANDS = 10, 5, 4
# Bars that miss the total by this many years get a note.
NOTABLE_GAP = 0.1
CONTRIBUTIONS = """
select
    unnest(list(age order by age)) as age,
    unnest(decompose(list(age), list(from_mx), list(to_mx), $sex, 'old_age_threshold')) as years,
    any_value(reason) as reason
from ex_decomposition($source, $sex, $location, $first, $location, $last, at_age := $at_age)
"""
NO_ANSWER = "The death rates of these two life tables do not let the change be split by age."
PERIODS = (
    "A life table here covers several years, so this differs from the change between single years "
    "elsewhere on this page."
)


@dataclass(frozen=True)
class Band:
    label: str
    ages: str
    years: float


def by_age(axes: Axes, span: Span) -> Panel:
    profile = span.profile
    if not profile.years_with("e0", "old_age_threshold"):
        return Panel(profile.label, note=NO_TABLES)
    if (obstacle := span.obstacle("ex_decomposition")) or not span.years:
        return Panel(profile.label, note=obstacle)
    first, last = _first_table(profile, span.years[0]), _last_table(profile, span.years[1])
    if first is None or last is None:
        year = span.years[0] if first is None else span.years[1]
        is_interpolated = year in profile.years_with("old_age_threshold")
        lacking = "life table" if is_interpolated else "old-age threshold"
        return Panel(profile.label, note=missing(profile, year, lacking))
    if first.year >= last.year:
        cause = f"{span.years[0]} and {span.years[1]} share one life table, and this needs two."
        return Panel(profile.label, note=cause)

    period = f"{profile.period(first)} to {profile.period(last)}"
    caption = f"{profile.label}, {period}{' (projected)' if last.is_projection else ''}"
    rows = _contributions(profile, first, last)
    if rows.years.isna().any():
        return Panel(caption, note=next(iter(rows.reason.dropna()), NO_ANSWER))
    bands = banded(
        rows.set_index("age").years, min(first.old_age_threshold, last.old_age_threshold)
    )
    charts.labelled_bars(
        axes, {band.label: (band.years, BLUE) for band in bands}, last.is_projection
    )
    axes.set_xlabel("Age", labelpad=2)

    change = last.old_age_threshold - first.old_age_threshold
    finding = sentence(period, change, bands, last.is_projection)
    if max(first.year_span, last.year_span) > 1:
        finding += f" {PERIODS}"
    note = None
    if abs((total := rows.years.sum()) - change) >= NOTABLE_GAP:
        note = (
            f"The bars add up to {number(total, '+z.1f')}, not {number(change, '+z.1f')}. They "
            "come from the death rates alone, which give other thresholds than the life tables do."
        )
    text = " ".join(f"{band.ages.capitalize()}: {number(band.years, '+z.1f')}." for band in bands)
    return Panel(caption, text, note, finding=finding)


def banded(years: Series, threshold: float) -> list[Band]:
    """Contributions by the start of each age group, in bands from the threshold's own."""
    lowest = years.index[years.index <= threshold].max()
    # A wide group's ax is estimated from its neighbours' rates too. What the group below gives in
    # that way is no effect of deaths at its own ages, so it counts with the threshold's group.
    years = years.where(years.index > lowest, 0).mask(
        years.index == lowest, years.loc[:lowest].sum()
    )
    places = (years.index.to_series() - BAND_OFFSET) // BAND_WIDTH
    places = (places - places[lowest]).clip(-1, BANDS - 1)
    groups = years.groupby(places)
    starts = [int(group.index[0]) for _, group in groups]
    bands = []
    for (place, total), start, end in zip(
        groups.sum().items(), starts, [*starts[1:], None], strict=True
    ):
        if end is None:
            label, ages = f"{start}+", f"{start} and over"
        elif place == -1:
            label, ages = f"<{end}", f"under {end}"
        else:
            label, ages = f"{start}\N{EN DASH}{end - 1}", f"{start} to {end - 1}"
        bands.append(Band(label, f"ages {ages}", total))
    return bands


def sentence(period: str, change: float, bands: list[Band], is_projection: bool) -> str:
    if rounds_to_zero(change):
        verb = "is projected to change" if is_projection else "changed"
        opening = f"From {period} the threshold {verb} by less than 0.1 years."
    else:
        verb = moved(change, is_projection)
        opening = f"From {period} the threshold {verb} by {abs(change):.1f} years."
    # The side that prevails comes first.
    sides = [[band for band in bands if band.years > 0], [band for band in bands if band.years < 0]]
    sides = sorted((side for side in sides if not rounds_to_zero(_sum(side))), key=_size)[::-1]
    if rounds_to_zero(change) and len(sides) < 2:
        return opening
    told = []
    for side in sides:
        most, is_rise = max(side, key=lambda band: abs(band.years)), _sum(side) > 0
        rates = "Lower death rates" if is_rise else "Higher death rates"
        is_share = 0 < round(abs(most.years), 1) <= round(abs(change), 1)
        if len(sides) == 1 and is_share and is_rise == (change > 0):
            verb = "account" if is_projection else "accounted"
            told.append(f"{rates} at {most.ages} {verb} for {abs(most.years):.1f} of them.")
        else:
            verb = pushed(_sum(side), is_projection)
            told.append(
                f"{rates} {verb} it by {_size(side):.1f} years, most of all at {most.ages}."
            )
    return " ".join([opening, *told])


def _sum(bands: list[Band]) -> float:
    return sum(band.years for band in bands)


def _size(bands: list[Band]) -> float:
    return abs(_sum(bands))


def _first_table(profile: Profile, year: int) -> Series | None:
    """A scenario that starts inside a period never reaches that period's table, but has its own."""
    table, scenario = _table(profile, year), profile.source.scenario
    if table is not None and scenario and 0 < scenario.start_year - table.year < table.year_span:
        return _table(profile, max(year, scenario.start_year))
    return table


def _last_table(profile: Profile, year: int) -> Series | None:
    """Periods meet in a year, which may open the projection or close the last period of all."""
    table = _table(profile, year)
    if table is None or (table.is_projection and not profile.at(year).is_projection):
        before = _table(profile, year - 1)
        if before is not None and before.year_span > 1 and before.year + before.year_span == year:
            return before
    return table


def _table(profile: Profile, year: int) -> Series | None:
    """The life table that holds the year, if it has a threshold."""
    holds = "$year between year and year + year_span - 1"
    rows = profile.read("life_table_ageing", holds, year=int(year), since=0)
    rows = rows.tail(1).dropna(subset="old_age_threshold")
    return None if rows.empty else rows.iloc[0]


def _contributions(profile: Profile, first: Series, last: Series) -> DataFrame:
    years = {"first": int(first.year), "last": int(last.year)}
    ages = profile.read("life_tables", "year in ($first, $last)", since=0, **years)
    at_age = int(ages.groupby("year").age.min().max())
    return profile.connection.execute(CONTRIBUTIONS, profile.key | years | {"at_age": at_age}).df()

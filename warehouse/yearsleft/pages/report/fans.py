"""Fan charts: a forecast's median and its intervals, after the years that were observed."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from matplotlib.axes import Axes
from pandas import DataFrame, Series, concat

from yearsleft.pages import charts
from yearsleft.pages.charts import BLUE, GREEN, GREY, INK, ORANGE
from yearsleft.pages.published_sources import Source
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.profiles import Profile
from yearsleft.pages.wording import number

# A sentence is about this year, if the forecast has it and it is far enough ahead.
YEAR_TOLD, LEAST_YEARS_AHEAD = 2050, 10
YEARS_OF_PAST = 50
SHADES = {"95": 0.16, "80": 0.26}
LIMITS = ["median", "lower_80", "upper_80", "lower_95", "upper_95"]
KEY = [
    ("\N{DARK SHADE}", "80% interval"),
    ("\N{LIGHT SHADE}", "95% interval"),
]
CAUTIONS = """
select distinct reason from data_issues
where source = $source and location = $location and sex = $sex and year is null
    and view_name = 'forecast_intervals' and issue != 'no_projected_population'
order by reason
"""
CAPPED_YEARS = """
select year from data_issues
where source = $source and location = $location and sex = $sex
    and view_name = 'forecast_intervals' and issue = 'capped_at_standard'
order by year
"""
NO_POPULATION = (
    "The base projects no population, so the dependency ratios and the median age have no forecast."
)


@dataclass(frozen=True, eq=False)
class Outlook:
    """One forecast of a profile's place and sex. The profile is its own, or its base's."""

    profile: Profile
    source: Source

    @property
    def label(self) -> str:
        return f"{self.profile.place.name} ({self.source.name})"

    @cached_property
    def rows(self) -> DataFrame:
        sql = """from forecast_intervals
            where source = $source and location = $location and sex = $sex order by year"""
        return self.profile.connection.execute(sql, self._key).df().set_index("year")

    @property
    def cautions(self) -> list[str]:
        return self._column(CAUTIONS)

    @property
    def capped_years(self) -> list[int]:
        return self._column(CAPPED_YEARS)

    def of(self, indicator: str, scale: float = 1) -> DataFrame:
        return scale * self.rows.loc[self.rows.indicator == indicator, [*LIMITS, "observed"]]

    def past(self, indicator: str, scale: float = 1) -> Series:
        start, ageing = self.rows.index[0], self.profile.ageing
        values = ageing.get(indicator, Series(dtype=float))
        return scale * values[(values.index >= start - YEARS_OF_PAST) & (values.index < start)]

    @property
    def _key(self) -> dict[str, str]:
        return self.profile.key | {"source": self.source.name}

    def _column(self, sql: str) -> list[Any]:
        return [row[0] for row in self.profile.connection.execute(sql, self._key).fetchall()]


def outlooks(profiles: list[Profile]) -> list[Outlook]:
    """Of the forecasts that were asked for. If none was, each base shows its latest."""
    asked = [Outlook(each, each.source) for each in profiles if each.source.is_forecast]
    found = asked or [
        outlook
        for profile in profiles
        for outlook in _with_rows([Outlook(profile, each) for each in profile.forecasts])[:1]
    ]
    return _with_rows(found)


def with_populations(profiles: list[Profile]) -> list[Outlook]:
    return [each for each in outlooks(profiles) if not each.of("oadr").empty]


def threshold_sentence(outlook: Outlook) -> str | None:
    return _likely(outlook, "old_age_threshold", "old age will most likely start")


def threshold(axes: Axes, outlook: Outlook) -> Panel:
    panel = _panel(axes, outlook, {"old_age_threshold": ("", BLUE)}, [threshold_sentence(outlook)])
    notes = outlook.cautions + [NO_POPULATION] * outlook.of("oadr").empty
    panel.note = " ".join([*notes, panel.note or ""]).strip() or None
    return panel


def life_expectancy(axes: Axes, outlook: Outlook) -> Panel:
    told = _likely(outlook, "e0", "life expectancy at birth will most likely be")
    return _panel(axes, outlook, {"e0": ("", GREEN)}, [told])


def years_left_at_65(axes: Axes, outlook: Outlook) -> Panel:
    claim = "the mean number of years that those who turn 65 go on to live will most likely be"
    told = _likely(outlook, "cohort_e65", claim)
    panel = _panel(axes, outlook, {"cohort_e65": ("With later change", GREEN)}, [told])
    # A second fan would hide the first.
    period = concat([outlook.past("e65"), outlook.of("e65")["median"]])
    is_forecast = period.index >= outlook.rows.index[0]
    charts.line(axes, period.index, period, is_forecast, colour=GREY, label="At the year's rates")
    return panel


def dependency_ratios(axes: Axes, outlook: Outlook) -> Panel:
    old_age, years_left = outlook.profile.definitions.old_age, outlook.profile.years_left
    told = [
        _likely(outlook, name, f"the {kind} ratio will most likely be", scale=100)
        for name, kind in (("oadr", "conventional"), ("poadr", "prospective"))
    ]
    lines = {
        "oadr": (f"Old from {old_age}", ORANGE),
        "poadr": (f"Old from {years_left} years left", BLUE),
    }
    panel = _panel(axes, outlook, lines, told, scale=100)
    axes.set_ylim(bottom=0)
    return panel


def prospective_median_age(axes: Axes, outlook: Outlook) -> Panel:
    name = "prospective_median_age"
    told = _likely(outlook, name, "the prospective median age will most likely be")
    panel = _panel(axes, outlook, {name: ("", BLUE)}, [told])
    if years := outlook.capped_years:
        capped = (
            f"The fan is cut off below, first in {years[0]}. On some paths, people of the median "
            "age have more years left than anyone in the standard life table, so they get the age "
            "of its highest life expectancy."
        )
        panel.note = " ".join(filter(None, [capped, panel.note]))
    return panel


def _with_rows(found: list[Outlook]) -> list[Outlook]:
    return [each for each in found if not each.rows.empty]


def _likely(outlook: Outlook, indicator: str, claim: str, scale: float = 1) -> str | None:
    """The 80% interval in words. A back-test also speaks of the last year that it can check."""
    rows = outlook.of(indicator, scale).dropna(subset=["lower_80", "upper_80"])
    if rows.empty:
        return None

    def told(year: int) -> str:
        at = rows.loc[year]
        return f"{year} {claim} between {number(at.lower_80)} and {number(at.upper_80)}."

    is_far_enough = outlook.rows.index[0] + LEAST_YEARS_AHEAD <= YEAR_TOLD
    ahead = YEAR_TOLD if is_far_enough and YEAR_TOLD in rows.index else rows.index[-1]
    checked = rows.observed.last_valid_index() if outlook.source.is_back_test else None
    sentences = [f"By {told(ahead)}"] if checked is None or checked < ahead else []
    if checked is not None:
        observed = number(rows.observed[checked])
        sentences += [
            f"The back-test says that by {told(checked)} The observed value is {observed}."
        ]
    return " ".join(sentences)


def _panel(
    axes: Axes,
    outlook: Outlook,
    lines: dict[str, tuple[str, str]],
    sentences: list[str | None],
    scale: float = 1,
) -> Panel:
    """`lines` has the label and the colour of each indicator."""
    key, is_whole = list(KEY), True
    for indicator, (label, colour) in lines.items():
        rows, past = outlook.of(indicator, scale), outlook.past(indicator, scale).dropna()
        is_whole &= bool(rows[LIMITS].notna().all(axis=None))
        charts.line(axes, past.index, past, colour=colour, label="")
        # Where the base has few years, the fan opens from the last of them.
        if not past.empty and not rows.empty and rows.index[0] - past.index[-1] > 1:
            rows.loc[past.index[-1], LIMITS] = past.iloc[-1]
            rows = rows.sort_index()
        for level, alpha in SHADES.items():
            lower, upper = rows[f"lower_{level}"], rows[f"upper_{level}"]
            axes.fill_between(rows.index, lower, upper, color=colour, alpha=alpha, linewidth=0)
        axes.plot(rows.index, rows["median"], color=colour, linestyle=charts.DASHES)
        if label:
            axes.plot([], [], color=colour, label=label)
        if rows.observed.notna().any():
            axes.plot(rows.index, rows.observed, "o", color=INK, markersize=2)
            key = [*KEY, ("\N{BULLET}", "observed")]
    charts.whole_years(axes)
    finding = " ".join(filter(None, sentences))
    note = None if is_whole else "Some limits cannot be computed. The view data_issues says why."
    return Panel(outlook.label, finding, note, finding=finding or None, key=key)

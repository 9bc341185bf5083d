"""The report's sections, and the page that holds them."""

from dataclasses import dataclass

from yearsleft.pages import charts, html, references
from yearsleft.pages.report import deaths, pyramids, trends
from yearsleft.pages.report.headlines import caveats, headline
from yearsleft.pages.report.panels import Draw, draw_row
from yearsleft.pages.report.profiles import Profile
from yearsleft.pages.wording import listed, number


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    introduction: str
    charts: dict[str, Draw]


# In these texts, a name in braces stands for the warehouse's definition.
SECTIONS = [
    Section(
        "measures",
        "Two ways to count the old",
        "Working age runs from {working_age} to the start of old age. Where people live longer, "
        "old age by the prospective count starts later, so fewer are old and more are of working "
        "age. The prospective median age is the age that, in {standard_year}, had as many years "
        "left as the median person has in each year.",
        {
            "Old people per 100 of working age": trends.dependency_ratio,
            "Old people, per cent of the population": trends.share_old,
            "Median age, years": trends.median_age,
            "Years that the average person has left": trends.years_left,
        },
    ),
    Section(
        "threshold",
        "When does old age start?",
        "The old-age threshold is the age at which people can expect to live {remaining_years} "
        "more years. It passes {old_age} when those aged {old_age} have more than "
        "{remaining_years} years left. Thin lines mark those two levels.",
        {
            "The age with {remaining_years} years left": trends.threshold,
            "Years left at {old_age}": trends.years_left_when_old,
        },
    ),
    Section(
        "years-left",
        "Years lived and years left",
        "The same people twice, in groups of five years: on the left by age, and on the right by "
        "how long they will live if the year's death rates last. Years count upwards. The dark "
        "bars are those aged {old_age} or more, and those of any age who will die within "
        "{remaining_years} years.",
        {
            "The population by years lived and years left": pyramids.in_headline_year,
            "Years lived and years left in a second year, to compare": pyramids.in_another_year,
        },
    ),
    Section(
        "shift",
        "Why the two counts part: shift and compression",
        "Adult deaths can shift to later ages, and they can be compressed into a narrower range "
        "of ages. A shift raises the conventional ratio and lowers the prospective one; "
        "compression does the reverse. The shift is measured at {old_age}. With compression, "
        "later deaths move less than that, so life expectancy gains less than the shift. The last "
        "chart leaves out births and migration, so its changes are not those of the first chart. "
        "In it, prospective old age starts at {old_age} in each earlier year, and then moves so as "
        "to keep the same years left.",
        {
            "Deaths at each age, per 100 people who reach {working_age}": deaths.ages_at_death,
            "Shift of deaths at {old_age}, years per decade": deaths.shift,
            "Compression of deaths, per cent per decade": deaths.compression,
            "From death rates alone: change in the old per 100 of working age, per decade": (
                deaths.ratio_changes
            ),
        },
    ),
]
# Each heading's column of `ageing`, and its scale.
TABLE = {
    "Age with {remaining_years} years left": ("old_age_threshold", 1),
    "Old per 100 of working age, from {old_age}": ("oadr", 100),
    "Old per 100 of working age, prospective": ("poadr", 100),
    "Per cent old, from {old_age}": ("share_old", 100),
    "Per cent old, prospective": ("prospective_share_old", 100),
    "Median age": ("median_age", 1),
    "Prospective median age": ("prospective_median_age", 1),
    "Life expectancy at birth": ("e0", 1),
}
METHODS = [
    references.SANDERSON_SCHERBOV,
    references.ZALOZNIK,
    references.EDIEV_SANDERSON_SCHERBOV,
    references.RIFFE,
]


def render(profiles: list[Profile]) -> str:
    fill = profiles[0].definitions.fill
    with charts.styled():
        sections = [
            (
                section,
                [(fill(t), draw_row(t, draw, profiles)) for t, draw in section.charts.items()],
            )
            for section in SECTIONS
        ]
    places = listed(dict.fromkeys(profile.place.name for profile in profiles))
    whose = "" if profiles[0].sex == "both" else f", {profiles[0].people} only"
    return html.render(
        "report.html",
        title=f"Population ageing: {places}{whose}",
        headlines=[headline(profile) for profile in profiles],
        has_projections=any(profile.ageing.is_projection.any() for profile in profiles),
        sections=sections,
        headings=[fill(heading) for heading in TABLE],
        fill=fill,
        tables=[(profile, _table(profile)) for profile in profiles],
        caveats=caveats(profiles),
        sources=dict.fromkeys(profile.source for profile in profiles),
        methods=METHODS,
    )


def _table(profile: Profile) -> list[tuple[int, bool, list[str]]]:
    """Every tenth year, the first, and those that the headline names."""
    named = {profile.ageing.index[0], profile.earlier_year, profile.year, profile.later_year}
    return [
        (year, row.is_projection, [number(scale * row[column]) for column, scale in TABLE.values()])
        for year, row in profile.ageing.iterrows()
        if year % 10 == 0 or year in named
    ]

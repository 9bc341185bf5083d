"""The report's sections, and the page that holds them."""

from dataclasses import dataclass

from yearsleft.pages import charts, html, references
from yearsleft.pages.report import deaths, fans, pyramids, ratio_change, threshold_change, trends
from yearsleft.pages.report.families import families
from yearsleft.pages.report.headlines import caveats, headline
from yearsleft.pages.report.panels import Panel, Row, row
from yearsleft.pages.report.profiles import Profile
from yearsleft.pages.report.spans import spans_of
from yearsleft.pages.wording import number
from yearsleft.query.listing import listed


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    introduction: str
    charts: dict[str, Row]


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
            "Old people per 100 of working age": row(trends.dependency_ratio, families),
            "Old people, per cent of the population": row(trends.share_old, families),
            "Median age, years": row(trends.median_age, families),
            "Years that the average person has left": row(trends.years_left, families),
        },
    ),
    Section(
        "threshold",
        "When does old age start?",
        "The old-age threshold is the age at which people can expect to live {remaining_years} "
        "more years. It passes {old_age} when those aged {old_age} have more than "
        "{remaining_years} years left. Grey lines mark those two levels.",
        {
            "The age with {remaining_years} years left": row(trends.threshold, families),
            "Years left at {old_age}": row(trends.years_left_when_old, families),
        },
    ),
    Section(
        "forecast",
        "How certain is the future?",
        "The dashed line is the median of many random paths of mortality. The dark band holds 80% "
        'of the paths, which is what "most likely" means here, and the light band holds 95%. '
        "Births and migration are held fixed, so the bands show the uncertainty of mortality "
        "alone. The dependency ratios and the median age are less certain than they look.",
        {
            "Forecast of the age with {remaining_years} years left": row(
                fans.threshold, fans.outlooks
            ),
            "Forecast of the old per 100 of working age": row(
                fans.dependency_ratios, fans.with_populations
            ),
            "Forecast of life expectancy at birth": row(fans.life_expectancy, fans.outlooks),
            "Forecast of the years left at 65": row(fans.years_left_at_65, fans.outlooks),
            "Forecast of the prospective median age": row(
                fans.prospective_median_age, fans.with_populations
            ),
        },
    ),
    Section(
        "causes",
        "What moved the prospective measures?",
        "The threshold moves only when death rates change at or above it, since the years that "
        "people have left depend only on the ages ahead of them. The prospective ratio changes for "
        "two reasons: mortality moves the threshold, and the age structure of the population "
        "changes. The part due to age structure comes from births and migration, and also "
        "includes what past mortality did to the population.",
        {
            "Change in the threshold due to each age, years": row(
                threshold_change.by_age, spans_of("old_age_threshold")
            ),
            "Change in the prospective ratio, per 100": row(
                ratio_change.in_two_parts, spans_of("poadr")
            ),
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
            "The population by years lived and years left": row(pyramids.in_headline_year, list),
            "Years lived and years left in a second year, to compare": row(
                pyramids.in_another_year, list
            ),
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
            "Deaths at each age, per 100 people who reach {working_age}": row(
                deaths.ages_at_death, list
            ),
            "Shift of deaths at {old_age}, years per decade": row(deaths.shift, families),
            "Compression of deaths, per cent per decade": row(deaths.compression, families),
            "From death rates alone: change in the old per 100 of working age, per decade": (
                row(deaths.ratio_changes, families)
            ),
        },
    ),
]
# By caption and heading: the column of `ageing`, and its scale. Four columns fit a phone.
TABLES = {
    "Conventional: old from {old_age}": {
        "Old per 100 of working age": ("oadr", 100),
        "Per cent old": ("share_old", 100),
        "Median age": ("median_age", 1),
        "Life expectancy at birth": ("e0", 1),
    },
    "Prospective: old from {remaining_years} years left": {
        "Old per 100 of working age": ("poadr", 100),
        "Per cent old": ("prospective_share_old", 100),
        "Prospective median age": ("prospective_median_age", 1),
        "Age with {remaining_years} years left": ("old_age_threshold", 1),
    },
}
METHODS = [
    references.SANDERSON_SCHERBOV,
    references.ZALOZNIK,
    references.EDIEV_SANDERSON_SCHERBOV,
    references.RIFFE,
    references.HORIUCHI,
    references.DAS_GUPTA,
]


def render(profiles: list[Profile]) -> str:
    fill = profiles[0].definitions.fill
    with charts.styled():
        sections = [(each, rows) for each in SECTIONS if (rows := _drawn(each, profiles))]
    outlooks = fans.outlooks(profiles)
    places = listed(dict.fromkeys(profile.place.name for profile in profiles))
    whose = "" if profiles[0].sex == "both" else f", {profiles[0].people} only"
    return html.render(
        "report.html",
        title=f"Population ageing: {places}{whose}",
        headlines=[headline(profile, outlooks) for profile in profiles],
        has_projections=bool(outlooks) or any(each.ageing.is_projection.any() for each in profiles),
        sections=sections,
        fill=fill,
        headings=TABLES,
        has_branches=any(family.branches for family in families(profiles)),
        tables=[
            (each, {c: _table(each, columns) for c, columns in TABLES.items()}) for each in profiles
        ],
        caveats=caveats(profiles),
        sources=dict.fromkeys(
            [each.source for each in profiles] + [each.source for each in outlooks]
        ),
        methods=METHODS,
    )


def _drawn(section: Section, profiles: list[Profile]) -> list[tuple[str, list[Panel]]]:
    """The rows that have a subject. Without a forecast, its section has none."""
    rows = {title: draw(title, profiles) for title, draw in section.charts.items()}
    return [(profiles[0].definitions.fill(title), own) for title, own in rows.items() if own]


def _table(
    profile: Profile, columns: dict[str, tuple[str, int]]
) -> list[tuple[int, bool, list[str]]]:
    """Every tenth year, the first, and those that the headline names."""
    named = {profile.ageing.index[0], profile.earlier_year, profile.year, profile.later_year}
    return [
        (year, at.is_projection, [number(scale * at[name]) for name, scale in columns.values()])
        for year, at in profile.ageing.iterrows()
        if year % 10 == 0 or year in named
    ]

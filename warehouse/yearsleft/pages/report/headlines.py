"""A location's main numbers, and its gaps, in plain words."""

from collections.abc import Sequence
from dataclasses import dataclass

from pandas import isna, notna

from yearsleft.pages.report import fans
from yearsleft.pages.report.profiles import Z_95, Profile
from yearsleft.pages.wording import moved, number, year_ranges
from yearsleft.query.listing import listed

# The issues that leave a gap in the report's charts, or put a doubtful value there.
SHOWN_ISSUES = """view_name in ('life_tables', 'population', 'ageing', 'shift_compression')
    and (severity = 'warning' or issue in ('no_life_table', 'no_population'))"""
RATIO = "old per 100 of working age"


@dataclass(frozen=True)
class KeyFigure:
    value: str
    meaning: str
    kind: str


@dataclass(frozen=True)
class Headline:
    title: str
    figures: list[KeyFigure]
    sentences: list[str]
    missing: str | None
    cautions: list[str]
    source: str


def headline(profile: Profile, outlooks: Sequence[fans.Outlook] = ()) -> Headline:
    now, left = profile.at(profile.year), f"{profile.years_left} years left"
    old_age = profile.definitions.old_age
    figures = [
        (now.old_age_threshold, ".1f", f"is the age with {left} to live", "prospective"),
        (100 * now.oadr, ".0f", f"{RATIO}, if old means {old_age}", "conventional"),
        (100 * now.poadr, ".0f", f"{RATIO}, if old means {left}", "prospective"),
    ]
    lacking = "dependency ratios" if isna(now.oadr) else "prospective ratio"
    sentences = [_threshold(profile), _intervals(profile), _shares(profile), _trend(profile)]
    sentences += [_forecast(each) for each in outlooks if each.profile is profile]
    return Headline(
        f"{profile.label}, {profile.dated(profile.year)}",
        [KeyFigure(number(value, form), *rest) for value, form, *rest in figures if notna(value)],
        [sentence for sentence in sentences if sentence],
        missing(profile, profile.year, lacking) if isna(now.poadr) else None,
        _cautions(profile) if notna(now.e65) else [],
        _source(profile),
    )


def missing(profile: Profile, year: int, what: str) -> str:
    """Why the year lacks something."""
    issues = profile.read("data_issues", "view_name = 'ageing' and year = $year", year=year)
    # "No population for 2020" needs no second sentence that says the same.
    reasons = sorted(issues[~issues.issue.isin(["no_standard", f"no_{what}"])].reason)
    return " ".join([f"No {what} for {year}.", *reasons])


def caveats(profiles: list[Profile]) -> list[str]:
    found = [
        f"{profile.label}, {year_ranges(rows.year)}: {min(rows.reason, key=len)}"
        for profile in profiles
        for _, rows in profile.read("data_issues", SHOWN_ISSUES).groupby("issue", sort=False)
    ]
    if labels := [profile.label for profile in profiles if profile.ageing.is_interpolated.any()]:
        found.append(
            f"{listed(labels)}: the life tables cover several years each. "
            "Single years are interpolated between them."
        )
    return found


def _threshold(profile: Profile) -> str | None:
    now, ex = profile.at(profile.year), profile.ex_when_old(profile.sex)[profile.year]
    if isna(now.old_age_threshold + ex):
        return None
    sentence = (
        f"At {profile.definitions.old_age}, {profile.people} can expect to live another {ex:.1f} "
        f"years. The age at which those still alive can expect {profile.years_left} more is "
        f"{now.old_age_threshold:.1f}"
    )
    if (year := profile.earlier_year) and notna(before := profile.at(year).old_age_threshold):
        sentence += f", against {before:.1f} in {profile.dated(year)}"
    return f"{sentence}."


def _intervals(profile: Profile) -> str | None:
    now = profile.at(profile.year)
    measures = {
        "life expectancy at birth is": (now.e0, now.e0_se),
        f"the age with {profile.years_left} years left is": (
            now.old_age_threshold,
            now.old_age_threshold_se,
        ),
    }
    told = [
        f"{name} {value:.1f} (95% interval {value - margin:.1f} to {value + margin:.1f})"
        for name, (value, error) in measures.items()
        if notna(value + (margin := Z_95 * error))
    ]
    return f"Allowing for chance in the number of deaths, {listed(told)}." if told else None


def _cautions(profile: Profile) -> list[str]:
    """The warnings about the life tables and the population behind the headline year."""
    periods = profile.read(
        "life_table_ageing", "$year between year and year + year_span - 1", year=profile.year
    )
    behind = """severity = 'warning' and (view_name = 'population' and year = $year
        or view_name = 'life_tables' and list_contains($firsts::integer[], year))"""
    issues = profile.read("data_issues", behind, year=profile.year, firsts=periods.year.tolist())
    return list(dict.fromkeys(issues.reason))


def _shares(profile: Profile) -> str | None:
    now = profile.at(profile.year)
    if isna(now.share_old):
        return None
    old_age = profile.definitions.old_age
    sentence = f"Of all {profile.people}, {now.share_old:.0%} are {old_age} or older"
    if notna(now.prospective_share_old):
        sentence += (
            f", and {now.prospective_share_old:.0%} have reached the age with "
            f"{profile.years_left} years left"
        )
    return f"{sentence}."


def _trend(profile: Profile) -> str | None:
    """What lies ahead, or else how it came to this."""
    first, last = profile.year, profile.later_year
    if last is None:
        first, last = profile.earlier_year or first, first
    start, end = profile.at(first), profile.at(last)
    if first == last or isna(start.oadr + start.poadr + end.oadr + end.poadr):
        return None
    return (
        f"From {first} to {last}, the number of old {profile.people} per 100 of working age "
        f"{_change(start.oadr, end.oadr, end.is_projection)} if old age starts at "
        f"{profile.definitions.old_age}. If it starts with {profile.years_left} years left, that "
        f"number {_change(start.poadr, end.poadr, end.is_projection)}."
    )


def _forecast(outlook: fans.Outlook) -> str | None:
    if not (sentence := fans.threshold_sentence(outlook)):
        return None
    whose = f"That is the 80% interval of the forecast {outlook.source.name}"
    return " ".join([sentence, f"{whose}.", *outlook.cautions])


def _change(start: float, end: float, is_projection: bool) -> str:
    before, after = round(100 * start), round(100 * end)
    if before == after:
        return f"{'is projected to be' if is_projection else 'was'} {after} in both years"
    return f"{moved(after - before, is_projection)} from {before} to {after}"


def _source(profile: Profile) -> str:
    source = profile.source
    if source.scenario:
        return f"{source.scenario.kind.capitalize()} {source.name}: {source.scenario.description}."
    provider = next((credit.provider for credit in source.credits if credit.provider), None)
    return f"Data: {provider} ({source.name})." if provider else f"Data: {source.name}."

"""The two years between which a change is split into its parts."""

from collections.abc import Callable
from dataclasses import dataclass

from yearsleft.pages.report.profiles import HORIZON, Profile

OLD_FILE = (
    'An earlier release of yearsleft published this warehouse. Run "yearsleft build" to publish '
    "it again, and then write the report again to see this chart."
)


@dataclass(frozen=True, eq=False)
class Span:
    profile: Profile
    years: tuple[int, int] | None

    def obstacle(self, macro: str) -> str | None:
        """Why the macro cannot be asked about this span."""
        if macro not in self.profile.macros:
            return OLD_FILE
        if self.years:
            return None
        if _is_before_start(self.profile):
            kind = "forecast" if self.profile.source.is_forecast else "scenario"
            return f"The {kind} lacks the data that this needs, after its start."
        return f"No other year within {HORIZON} years has these data."


def spans_of(column: str) -> Callable[[list[Profile]], list[Span]]:
    """One for each profile. A base also gets those of its scenarios, for comparison."""

    def spans(profiles: list[Profile]) -> list[Span]:
        own = [Span(profile, _years(profile, column)) for profile in profiles]
        found = []
        for span in own:
            base, known = span.profile, set(span.profile.years_with(column))
            compared = {
                other.years
                for other in own
                if (other.profile.base_name, other.profile.place.location)
                == (base.source.name, base.place.location)
                and other.years
                and other.years != span.years
                and known.issuperset(other.years)
            }
            found += [span, *(Span(base, years) for years in sorted(compared))]
        return found

    return spans


def _is_before_start(profile: Profile) -> bool:
    scenario = profile.source.scenario
    return scenario is not None and profile.year < scenario.start_year


def _years(profile: Profile, column: str) -> tuple[int, int] | None:
    """Up to the headline year, or else from it. A scenario's past is not its own."""
    now, known = profile.year, profile.years_with(column)
    if (scenario := profile.source.scenario) and _is_before_start(profile):
        own = [year for year in known if year > scenario.start_year]
        ends = [year for year in own if year - now <= HORIZON] or [
            year for year in own if year - own[0] < HORIZON
        ]
        return (now, ends[-1]) if ends else None
    near = [year for year in known if abs(year - now) <= HORIZON]
    if first := profile.earlier_year or min((year for year in near if year < now), default=None):
        return first, now
    last = profile.later_year or max((year for year in near if year > now), default=None)
    return (now, last) if last else None

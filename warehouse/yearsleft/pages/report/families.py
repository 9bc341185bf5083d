"""A place in a base source and in the scenarios built on it, which share the charts over time."""

from dataclasses import dataclass

from pandas import Series, concat

from yearsleft.pages.report.profiles import Profile
from yearsleft.query.listing import listed

# A chart has room for three scenarios. Each has a marker for matplotlib, and its twin for the key.
MARKERS = {
    "^": "\N{BLACK UP-POINTING TRIANGLE}",
    "s": "\N{BLACK SQUARE}",
    "o": "\N{BLACK CIRCLE}",
}
LINE, BAR = "\N{BOX DRAWINGS HEAVY HORIZONTAL}", "Bars:"


@dataclass(frozen=True, eq=False)
class Branch:
    profile: Profile
    start_year: int
    marker: str


@dataclass(frozen=True)
class Family:
    """A profile on its own is the base of no branches. Scenarios may come without their base."""

    base: Profile | None
    branches: list[Branch]

    @property
    def profiles(self) -> list[Profile]:
        return [*filter(None, [self.base]), *(branch.profile for branch in self.branches)]

    @property
    def first(self) -> Profile:
        return self.profiles[0]

    @property
    def label(self) -> str:
        if not self.branches:
            return self.first.label
        name, base = self.first.place.name, self.first.base_name
        kinds = {
            "forecasts" if b.profile.source.is_forecast else "scenarios" for b in self.branches
        }
        if self.base:
            return f"{name}: {listed([base, *sorted(kinds)])}"
        return f"{name}: {listed(sorted(kinds))} on {base}"

    @property
    def first_start(self) -> int:
        return min(branch.start_year for branch in self.branches)

    @property
    def trunk_name(self) -> str:
        """Of what is drawn without markers."""
        return self.base.source.name if self.base else "the shared past"

    def key(self, trunk_symbol: str | None, drawn: list[Branch]) -> list[tuple[str, str]]:
        """The symbols of a chart, with their meanings."""
        trunk = [(trunk_symbol, self.trunk_name)] if trunk_symbol and self.branches else []
        return trunk + [(MARKERS[branch.marker], branch.profile.source.name) for branch in drawn]

    def left_out(self, drawn: list[Branch]) -> str | None:
        """A note on the scenarios that add nothing to a chart."""
        names = [each.profile.source.name for each in self.branches if each not in drawn]
        if not names:
            return None
        return f"Not shown, for lack of data from its start on: {listed(names)}."

    def parted(self, values: list[Series]) -> tuple[Series, list[Series]]:
        """From each profile's values by year: the trunk, and what is each branch's own."""
        if self.base:
            trunk, *others = values
        else:
            others, table = values, concat(values, axis=1).sort_index()
            is_shared = (table.max(axis=1) - table.min(axis=1)).fillna(0).lt(1e-6).cummin()
            trunk = values[0][values[0].index.isin(table.index[is_shared])]
            trunk = trunk[trunk.index < self.first_start]
        owns = []
        for branch, own in zip(self.branches, others, strict=True):
            # A measure that looks ahead, as to the standard year, parts before the start.
            differs = own.notna() & ~((own - trunk.reindex(own.index)).abs() < 1e-6)
            owns.append(own[(differs | (own.index >= branch.start_year)).cummax()])
        return trunk, owns


def families(profiles: list[Profile]) -> list[Family]:
    """In the order given. Where one chart has no room for all scenarios, the next has the rest."""
    related: dict[tuple[str, str], list[Profile]] = {}
    for profile in profiles:
        related.setdefault((profile.base_name, profile.place.location), []).append(profile)
    found = []
    for members in related.values():
        if len(members) == 1:
            found.append(Family(members[0], []))
            continue
        base = next((each for each in members if not each.source.scenario), None)
        starts = [(each, s.start_year) for each in members if (s := each.source.scenario)]
        for first in range(0, len(starts), len(MARKERS)):
            some = zip(starts[first:], MARKERS, strict=False)
            found.append(Family(base, [Branch(*started, marker) for started, marker in some]))
    return found

"""From what the user typed to locations, each in one source."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from yearsleft.errors import YearsleftError
from yearsleft.folding import folded
from yearsleft.pages.published_sources import Source, named
from yearsleft.query import suggestions
from yearsleft.query.listing import listed

PLACES = """
select
    source, location, coalesce(locations.location_name, location), if(kind = 'country', iso3, null),
    coalesce(list(distinct sex order by sex) filter (where coalesce(e0, population) > 0), []),
    count(poadr) filter (where sex = ?) > 0
from locations left join ageing using (source, location)
group by all
order by source, location
"""


@dataclass(frozen=True)
class Place:
    source: str
    location: str
    name: str
    country: str | None
    sexes: list[str]
    is_complete: bool


@dataclass(frozen=True)
class Choice:
    place: Place
    other_sources: list[str]


def choose(
    connection: DuckDBPyConnection,
    known: dict[str, Source],
    typed: Sequence[str],
    sources: Sequence[str],
    sex: str,
) -> list[Choice]:
    """Each location in each of the given sources, or else in the best one that is no scenario."""
    places = [Place(*row) for row in connection.execute(PLACES, [sex]).fetchall()]
    matches = {text: _with_data(text, _matching(connection, text, places), sex) for text in typed}
    # One source for all, where there is one, makes the places comparable.
    held = Counter(
        place.source for found in matches.values() for place in found if place.is_complete
    )

    choices: dict[tuple[str, str], Choice] = {}
    for text, found in matches.items():
        holders = [name for name in known if any(place.source == name for place in found)]
        wanted = [named(known, name).name for name in sources] or [_best(text, found, known, held)]
        for source in wanted:
            if source not in holders:
                raise YearsleftError(f"{source} has no {text!r}. It is in {listed(holders)}.")
            place = _only(text, [place for place in found if place.source == source])
            others = [name for name in holders if name not in wanted]
            choices[source, place.location] = Choice(place, others)
    return list(choices.values())


def _matching(connection: DuckDBPyConnection, text: str, places: list[Place]) -> list[Place]:
    """By code, else by name. Sources have codes and names of their own for one country."""
    plain = folded(text)
    found = (
        [place for place in places if place.location == text]
        or [p for p in places if plain in (folded(p.location), folded(p.country or p.location))]
        or [place for place in places if plain == folded(place.name)]
    )
    if not found:
        raise YearsleftError(suggestions.about_value(connection, "location", text))
    countries = {place.country for place in found if place.country}
    sources = {place.source for place in found}
    return found + [p for p in places if p.country in countries and p.source not in sources]


def _with_data(text: str, found: list[Place], sex: str) -> list[Place]:
    if usable := [place for place in found if sex in place.sexes]:
        return usable
    if others := sorted({each for place in found for each in place.sexes}):
        raise YearsleftError(f"{text!r} has no data for --sex {sex}, only for {listed(others)}.")
    raise YearsleftError(
        f"{text!r} has no usable period life table or population. See the view `data_issues`."
    )


def _best(text: str, found: list[Place], known: dict[str, Source], held: Counter[str]) -> str:
    real = [place for place in found if not known[place.source].scenario]
    if not real:
        raise YearsleftError(
            f"Only a scenario or forecast has {text!r}. Add --source {found[0].source}."
        )
    rank = list(known).index
    return min(real, key=lambda p: (not p.is_complete, -held[p.source], rank(p.source))).source


def _only(text: str, found: list[Place]) -> Place:
    if len(found) > 1:
        codes = listed(place.location for place in found)
        raise YearsleftError(f"In {found[0].source}, {text!r} names {codes}. Give one code.")
    return found[0]

"""What the report knows of one location, read from the published views."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import nan
from statistics import NormalDist
from typing import Any

from duckdb import DuckDBPyConnection
from pandas import DataFrame, Series

from yearsleft.errors import YearsleftError
from yearsleft.pages.published_sources import Source, at_place, forecasts_on
from yearsleft.pages.report.choosing import Place
from yearsleft.pages.wording import PEOPLE
from yearsleft.query import catalog
from yearsleft.query.definitions import Definitions, published
from yearsleft.readers.providers.wpp_revisions import PROVIDER as WPP_PROVIDER

# The headline looks this many years back and ahead. A glance of under ten ahead shows no trend.
HORIZON, LEAST_AHEAD = 40, 10
ERROR_COLUMNS = ("e0_se", "old_age_threshold_se")
Z_95 = NormalDist().inv_cdf(0.975)  # standard errors to a 95% limit


@dataclass(frozen=True)
class Profile:
    connection: DuckDBPyConnection
    place: Place
    source: Source
    label: str
    sex: str
    ageing: DataFrame  # by year
    year: int
    definitions: Definitions
    macros: frozenset[str]  # a file that an earlier release published has fewer
    forecasts: Sequence[Source] = ()  # of this source, the latest first

    @property
    def people(self) -> str:
        return PEOPLE[self.sex]

    @property
    def base_name(self) -> str:
        """The source's own name, unless it is a scenario."""
        return self.source.scenario.base if self.source.scenario else self.source.name

    @property
    def earlier_year(self) -> int | None:
        years = _best_years(self.ageing)
        return min((y for y in years if 0 < self.year - y <= HORIZON), default=None)

    @property
    def later_year(self) -> int | None:
        years = _best_years(self.ageing)
        return max((y for y in years if LEAST_AHEAD <= y - self.year <= HORIZON), default=None)

    @property
    def key(self) -> dict[str, Any]:
        return {"source": self.place.source, "location": self.place.location, "sex": self.sex}

    def years_with(self, *columns: str) -> list[int]:
        return _years_with(self.ageing, *columns)

    def period(self, table: Series) -> str:
        """A life table's years, as its provider names them. The UN's end in the middle of one."""
        if table.year_span == 1:
            return str(table.year)
        is_un = any(credit.provider == WPP_PROVIDER for credit in self.source.credits)
        end = table.year + table.year_span - (not is_un)
        short = f"{end % 100:02}" if end // 100 == table.year // 100 else end
        return f"{table.year}\N{EN DASH}{short}"

    def at(self, year: int) -> Series:
        return self.ageing.loc[year]

    def dated(self, year: int) -> str:
        return f"{year} (projected)" if self.at(year).is_projection else str(year)

    @property
    def years_left(self) -> str:
        """At the start of prospective old age, as text."""
        return self.definitions.fill("{remaining_years}")

    def ex_when_old(self, sex: str) -> Series:
        """By year, life expectancy at the start of conventional old age."""
        ages = self.definitions.fill("prospective_ages({old_age}, {standard_year})")
        return self.read(ages, sex=sex).set_index("year").remaining_years

    def read(self, view: str, where: str = "true", **parameters: Any) -> DataFrame:
        """This location's rows of a view, in the report's years, and by default of its sex."""
        parameters = {"sex": self.sex, "since": int(self.ageing.index[0])} | parameters
        return _read(self.connection, view, self.place, where, **parameters)


def read_profiles(
    connection: DuckDBPyConnection,
    places: list[Place],
    sources: dict[str, Source],
    sex: str,
    year: int | None,
    since: int | None,
) -> list[Profile]:
    """The headline year is by default the latest estimate that all the places have."""
    frames = [_ageing(connection, place, sex, since) for place in places]
    estimates = [{y for y in _best_years(f) if not f.is_projection[y]} for f in frames]
    shared = set.intersection(*estimates)
    names = Counter(place.country or place.name for place in places)

    profiles, definitions = [], published(connection)
    macros = frozenset(catalog.table_macros(connection))
    for place, frame, own in zip(places, frames, estimates, strict=True):
        if year is not None:
            _check_year(place, frame, year)
        chosen = year or max(shared or own, default=_best_years(frame)[0])
        is_repeated = names[place.country or place.name] > 1
        label = f"{place.name} ({place.source})" if is_repeated else place.name
        source = at_place(connection, sources[place.source], place.location)
        forecasts = forecasts_on(connection, sources, place.source)
        profiles.append(
            Profile(
                connection, place, source, label, sex, frame, chosen, definitions, macros, forecasts
            )
        )
    return profiles


def _read(
    connection: DuckDBPyConnection, view: str, place: Place, where: str, **parameters: Any
) -> DataFrame:
    sql = f"""from {view}
        where source = $source and location = $location and sex = $sex and year >= $since
            and {where}
        order by year"""
    key = {"source": place.source, "location": place.location}
    return connection.execute(sql, key | parameters).df()


def _ageing(connection: DuckDBPyConnection, place: Place, sex: str, since: int | None) -> DataFrame:
    frame = _read(connection, "ageing", place, "true", sex=sex, since=since or 0).set_index("year")
    # A file that an earlier release published has no standard errors.
    frame = frame.assign(**{name: frame.get(name, nan) for name in ERROR_COLUMNS})
    if not _years_with(frame, "e0", "population"):
        raise YearsleftError(f"{place.source} has no data for {place.name} since {since}.")
    return frame


def _years_with(ageing: DataFrame, *columns: str) -> list[int]:
    return [int(year) for year in ageing.index[(ageing[list(columns)] > 0).any(axis=1)]]


def _best_years(ageing: DataFrame) -> list[int]:
    """The years with both a life table and a population, or failing that with one of them."""
    return (
        _years_with(ageing, "poadr")
        or _years_with(ageing, "e0")
        or _years_with(ageing, "population")
    )


def _check_year(place: Place, ageing: DataFrame, year: int) -> None:
    years = _years_with(ageing, "e0", "population")
    if year not in years:
        raise YearsleftError(
            f"{place.source} has no data for {place.name} in {year}. Its years here run from "
            f"{years[0]} to {years[-1]}; the nearest is {min(years, key=lambda y: abs(y - year))}."
        )

"""Which of the loaded sources stand for the papers' data."""

import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import pycountry
from duckdb import DuckDBPyConnection
from pandas import DataFrame

from yearsleft.pages import published_sources
from yearsleft.pages.published_sources import Source
from yearsleft.query.listing import listed

HMD, WPP = "Human Mortality Database", "World Population Prospects"
# A place is a country's ISO code in any source, or HMD's code for a part of a country.
PLACES = """select location, coalesce(if(kind = 'country', iso3, null), location)
    from locations where source = ? and kind not in ('world', 'region')"""
PARTS = {"DEUTE": "East Germany", "DEUTW": "West Germany", "GBRTENW": "England and Wales"}
E0_GAIN, SCENARIO_START = 0.2, 2000


class MissingDataError(Exception):
    """Says which data an exhibit needs."""


def place_name(place: str) -> str:
    if country := pycountry.countries.get(alpha_3=place):
        return str(getattr(country, "common_name", country.name))
    return PARTS.get(place, place)


@dataclass(frozen=True)
class Dataset:
    connection: DuckDBPyConnection
    source: Source
    # The paper's own data, if this is something else.
    stands_in_for: str | None = None

    @cached_property
    def places(self) -> dict[str, str]:
        """The place of each location."""
        return dict(self.connection.execute(PLACES, [self.source.name]).fetchall())

    def location(self, place: str) -> str | None:
        return next((code for code, each in self.places.items() if each == place), None)

    def read(
        self, relation: str, places: Iterable[str] | None, where: str = "true", **parameters: object
    ) -> DataFrame:
        """The rows of a view or macro for some places or all, by year, with a column `place`."""
        wanted = set(self.places.values() if places is None else places)
        locations = [code for code, place in self.places.items() if place in wanted]
        sql = f"""from {relation}
            where source = $source and location in $locations and {where} order by year"""
        key = {"source": self.source.name, "locations": locations}
        rows = self.connection.execute(sql, key | parameters).df()
        return rows.assign(place=rows.location.map(self.places))

    def lacks(self, what: str) -> str:
        return f"{self.source.name} lacks {what}."

    def require(self, rows: DataFrame, column: str, what: str) -> None:
        if rows[column].isna().all():
            raise MissingDataError(self.lacks(what))

    def absent(self, places: Iterable[str], rows: DataFrame, what: str) -> list[str]:
        """A sentence on the places that have no rows, if there are any."""
        names = [place_name(place) for place in places if place not in set(rows.place)]
        return [self.lacks(f"{what} for {listed(names)}")] if names else []


class Data:
    def __init__(self, connection: DuckDBPyConnection, source: str | None = None) -> None:
        self.connection = connection
        self._sources = published_sources.sources(connection)
        self._chosen = published_sources.named(self._sources, source) if source else None
        self._real = [each for each in self._sources.values() if not each.scenario]

    @cached_property
    def history(self) -> Dataset:
        """The chosen source, else the HMD with most places, else the best that there is."""
        of_hmd = [each for each in self._real if _is(each, HMD)]
        source = self._chosen or max(
            of_hmd, key=lambda each: len(Dataset(self.connection, each).places), default=None
        )
        if not (source or self._real):
            raise MissingDataError(f"No life tables are loaded. The paper uses the {HMD}.")
        source = source or self._real[0]
        return Dataset(self.connection, source, None if _is(source, HMD) else f"the {HMD}")

    def un(self, revision: str) -> Dataset:
        """The UN's estimates and projections, of that revision if it is loaded."""
        found = [each for each in self._real if _is(each, WPP)]
        if not found:
            raise MissingDataError(f"The UN's {WPP} are not loaded.")
        for source in found:
            if any(f"{WPP} {revision}" in (credit.citation or "") for credit in source.credits):
                return Dataset(self.connection, source)
        return Dataset(self.connection, found[0], f"the {WPP} {revision}")

    def scenario(self, places: list[str]) -> Dataset:
        """The scenario with most of the places in which e0 rises as in Sanderson and Scherbov."""
        found = [
            Dataset(self.connection, source, "the authors' own forecast")
            for source in self._sources.values()
            if source.scenario
            and (source.scenario.start_year, source.scenario.e0_gain) == (SCENARIO_START, E0_GAIN)
        ]
        held = {each: sum(map(bool, map(each.location, places))) for each in found}
        if any(held.values()):
            return max(found, key=lambda each: held[each])
        base = next((each.name for each in self._real if _is(each, WPP)), "wpp2019")
        raise MissingDataError(
            f"No scenario has life expectancy rising by {E0_GAIN} years a year from "
            f"{SCENARIO_START} for {listed(places)}. Define one with `yearsleft "
            f"scenario faster --from {shlex.quote(base)} --start {SCENARIO_START} --e0-gain "
            f"{E0_GAIN} --location USA --location DEU --location JPN`."
        )

    def model_life_tables(self) -> tuple[Dataset, DataFrame]:
        rows = self.connection.execute(
            """from model_life_table_ageing where oadr_change + poadr_change is not null
            qualify source = min(source) over () order by family, e0"""
        ).df()
        if rows.empty:
            raise MissingDataError(
                "The Coale-Demeny and UN model life tables are not loaded. Give `yearsleft build` "
                "the table MLT1Ylookup of the R package MortCast, as CSV."
            )
        name = rows.source[0]
        return Dataset(
            self.connection, Source(name, published_sources.credits(self.connection, name))
        ), rows


def _is(source: Source, provider: str) -> bool:
    return any(provider in (credit.provider or "") for credit in source.credits)

"""Users' tables with every kind of fault, and sound ones that look faulty. A place is a kind."""

import numpy as np
import pandas as pd

from tests.support.made_up import SINGLE_AGES, hmd_by_sex, rates
from tests.support.siler import GROUPINGS, Siler, keyed

WOMEN, MEN = Siler(), Siler(at_60=0.012, hump=7e-4)
POOR = Siler(infant=0.17, pace=1.8, constant=5e-3, hump=1e-3, at_60=0.02, slope=0.08, growth=0.02)
SINGLE, ABRIDGED = (WOMEN.table(GROUPINGS[name]) for name in ("single", "abridged"))
TO_90 = WOMEN.table(GROUPINGS["single to 90"])
COUNTS = ("deaths", "population")
E0 = SINGLE.ex[0]


def times(table, column, rows, factor):
    changed = table.copy()
    changed.loc[rows, column] *= factor
    return changed


def improving(year, ages=GROUPINGS["abridged to 100"]):
    """By fits and starts, so that a straight line through two periods misses the next."""
    level = 0.98 ** (year - 2000) * (1 + 0.1 * np.sin(year))
    return Siler(at_60=0.007 * level).table(ages)


def of_three_years(year):
    return improving(year).assign(deaths=3 * improving(year).mx * improving(2005).population)


def among_sound_ones(table, place, *columns, sound=ABRIDGED):
    others = [keyed(sound, f"{place}, sound {n}", *columns) for n in (1, 2)]
    return pd.concat([keyed(table, place, *columns), *others])


def by_year(place, tables, *columns):
    return pd.concat(keyed(table, place, *columns, year=year) for year, table in tables.items())


def by_sex(place, tables, *columns):
    return pd.concat(keyed(table, place, *columns, sex=sex) for sex, table in tables.items())


def by_indicator(frame):
    return frame.melt(["location", "year", "sex", "age"], var_name="indicator")


def closed_otherwise(table):
    """As if everyone in the open group lived a year and a half less."""
    return table.assign(ex=table.ex - 1.5 * table.lx.iloc[-1] / table.lx)


def with_unknown_age(table, share):
    unknown = pd.DataFrame({"age": ["Not stated"], "deaths": [share * table.deaths.sum()]})
    return pd.concat([table.assign(deaths=(1 - share) * table.deaths), unknown])


OF_MEN = MEN.table(GROUPINGS["abridged"])
TOTAL = ABRIDGED.assign(**{name: ABRIDGED[name] + OF_MEN[name] for name in COUNTS})
ANOTHERS_EX = ABRIDGED.assign(ex=OF_MEN.ex)
HAMLET = WOMEN.table(GROUPINGS["abridged to 100"][:-2], people=3000)
EVERY = slice(None)
EXPOSED = ABRIDGED.assign(exposures=ABRIDGED.population)

IMPOSSIBLE = [
    among_sound_ones(times(EXPOSED, "exposures", EVERY, 1000), "vast", "deaths", "exposures",
                     sound=EXPOSED),
    among_sound_ones(times(ABRIDGED, "population", EVERY, 0.001), "thousands", *COUNTS),
    among_sound_ones(times(ABRIDGED, "qx", 16, 10), "qx above 1", "qx"),
    among_sound_ones(times(ABRIDGED, "lx", 9, 10), "lx rises", "lx"),
    among_sound_ones(times(ABRIDGED, "population", EVERY, 1e6), "trillion", "population"),
    by_sex("one sex", {"female": times(ABRIDGED, "deaths", EVERY, 0.001), "male": OF_MEN}, *COUNTS),
    among_sound_ones(ANOTHERS_EX, "ex with mx", "mx", "ex"),
    among_sound_ones(ANOTHERS_EX, "ex with mx and dx", "mx", "dx", "ex"),
    among_sound_ones(ANOTHERS_EX, "ex with qx", "qx", "ex"),
    among_sound_ones(ANOTHERS_EX, "ex with lx", "lx", "ex"),
    among_sound_ones(ANOTHERS_EX, "ex with counts", *COUNTS, "ex"),
    by_indicator(among_sound_ones(ANOTHERS_EX, "ex in rows", "qx", "ex")),
    among_sound_ones(SINGLE[::5].assign(age=range(0, 101, 5)), "selected ages", "qx", "lx"),
    among_sound_ones(ANOTHERS_EX, "second best", "mx", "ex"),
    keyed(ABRIDGED, "second best", *COUNTS),
]  # fmt: skip
DOUBTFUL = [
    keyed(times(SINGLE, "deaths", 72, 10), "spike", *COUNTS),
    keyed(times(ABRIDGED, "qx", 12, 0.1), "hole", "qx"),
    keyed(times(ABRIDGED, "population", 14, 0.1), "few people", *COUNTS),
    keyed(times(SINGLE, "population", 33, 10), "many people", "population"),
    keyed(times(SINGLE, "mx", 0, 0.1), "infants", "mx"),
    keyed(times(SINGLE, "deaths", slice(1, 34), 0), "none young", *COUNTS),
    keyed(times(ABRIDGED, "mx", 18, 0.3), "open", "mx"),
    keyed(times(ABRIDGED, "deaths", EVERY, 0.3), "long lives", *COUNTS),
    keyed(ABRIDGED.assign(deaths=ABRIDGED.deaths.shift(-1).ffill()), "shifted", *COUNTS),
    by_sex("mixed", {"female": times(ABRIDGED, "deaths", 13, 0.1), "male": OF_MEN}, *COUNTS),
    by_year(
        "one year",
        {2017: ABRIDGED, 2018: times(ABRIDGED, "deaths", slice(2, 8), 0.3), 2019: ABRIDGED},
        *COUNTS,
    ),
    keyed(ABRIDGED.assign(ex=ABRIDGED.ex + 0.3 * (ABRIDGED.index == 9)), "ex is off", "qx", "ex"),
    keyed(WOMEN.table([0, 15, 45, 65, 85]), "wide rates", "mx"),
    keyed(POOR.table([0, 20, 60, 80]), "wide people", "population"),
    keyed(times(HAMLET, "deaths", 19, 0.2), "hamlet", *COUNTS),
    keyed(ABRIDGED, "rivals", *COUNTS),
    keyed(OF_MEN, "rivals", "qx"),
    keyed(ABRIDGED, "pooled", *COUNTS, year="2016-2018"),
    *(
        keyed(times(SINGLE, name, slice(88, None), np.nan), f"blank {name}", *columns)
        for name, columns in (("mx", ["mx"]), ("qx", ["qx"]), ("population", COUNTS))
    ),
    keyed(with_unknown_age(ABRIDGED, 0.2), "unknown", *COUNTS),
]
SOUND = [
    keyed(TO_90.assign(ex=TO_90.ex - 0.5), "curtate", "qx", "ex"),
    keyed(closed_otherwise(ABRIDGED), "closed otherwise", "mx", "ex"),
    keyed(SINGLE.assign(ex=SINGLE.ex.round()), "whole years", "mx", "ex"),
    keyed(times(ABRIDGED, "qx", 18, 1 + 1e-15), "last digit", "qx", "ex"),
    keyed(SINGLE, "all columns", "mx", "qx", "lx", "dx", "ex", *COUNTS),
    keyed(SINGLE.assign(Ex=SINGLE.population), "Ex", "mx", "Ex"),
    keyed(POOR.table(GROUPINGS["five"]), "0-4", *COUNTS),
    keyed(POOR.table(GROUPINGS["ten"]), "0-9", "mx"),
    keyed(POOR.table(GROUPINGS["abridged"]), "poor", "qx", "ex"),
    by_year("rolling", {f"{y}-{y + 2}": of_three_years(y) for y in range(2005, 2011)}, "deaths"),
    by_year("rolling", {year: improving(2005) for year in range(2005, 2013)}, "population"),
    by_year("pairs", {f"{y}-{y + 1}": improving(y) for y in range(2005, 2009)}, "mx"),
    by_year(
        "overlaps",
        dict.fromkeys(["2000-2004", 2000, "2006-2008", 2007, "2011-2013", "2010-2012"], SINGLE)
        | dict.fromkeys([2012, "2015-2016", "2017-2018", "2016-2018"], SINGLE),
        "mx",
    ),
    by_sex(
        "suppressed",
        {"female": ABRIDGED, "male": times(OF_MEN, "deaths", 3, np.nan), "total": TOTAL},
        *COUNTS,
    ),
    by_sex(
        "no total",
        {"female": ABRIDGED, "male": OF_MEN, "total": times(TOTAL, "population", 3, np.nan)},
        *COUNTS,
    ),
    by_sex("counts apart", {"female": SINGLE, "male": OF_MEN}, *COUNTS),
    by_sex("rates apart", {"female": SINGLE, "male": OF_MEN}, "mx", "population"),
    keyed(SINGLE, "groups apart", "deaths"),
    keyed(EXPOSED, "groups apart", "exposures"),
    keyed(with_unknown_age(ABRIDGED, 0.02), "few unknown", *COUNTS),
    keyed(EXPOSED, "exposures alone", "exposures"),
    keyed(SINGLE, "two populations", "population"),
    keyed(ABRIDGED, "two populations", "population"),
    keyed(OF_MEN, "replaced", "mx"),
    keyed(ABRIDGED, "replaced", "mx"),
    by_year("future", {2020: ABRIDGED, 2300: ABRIDGED}, *COUNTS),
    by_year("capped", {2000: POOR.table(GROUPINGS["single"]), 2020: SINGLE}, "mx"),
    keyed(POOR.table(GROUPINGS["single"]), "capped", "population"),
]  # fmt: skip
BASE = [
    by_year("base", {f"{y}-{y + 5}": improving(y) for y in range(2000, 2030, 5)}, "mx"),
    by_year("base", {year: improving(year) for year in range(2000, 2031)}, "population"),
]


def cohorts():
    """The cohort of 1870 has half as many deaths again as its neighbours, and 1880 a third."""
    levels = dict.fromkeys(range(1867, 1885), 1) | {1870: 1.5, 1880: 1 / 3}
    by_cohort = {born: [n * m for m in rates(SINGLE_AGES)] for born, n in levels.items()}
    return hmd_by_sex("Death rates", by_cohort).replace("(period", "(cohort")

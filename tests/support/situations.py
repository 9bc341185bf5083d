"""One build of made-up files, with a source for each situation that the models must handle."""

import numpy as np
import pytest

import yearsleft
from tests.support.defining import define, define_forecast
from tests.support.made_up import (
    ABRIDGED_AGES,
    DRIFT,
    SINGLE_AGES,
    gompertz_rates,
    hmd_by_sex,
    hmd_life_tables,
    life_table,
    model_life_tables,
    rates,
    with_line,
    wpp_life_tables,
    wpp_population,
    write,
)
from tests.support.own_tables import age_labels, as_csv, as_frame, long
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options

RATES = rates(SINGLE_AGES)
EXPOSURES = [1e5 * 0.93**age for age in SINGLE_AGES]
PEOPLE = [100] * 110 + [0]
PERIODS = {f"{year}-{year + 5}": 1 - (year - 1990) / 80 for year in range(1990, 2030, 5)}
# Turns and near-flat steps, at which the spline's slopes must be scaled back.
BUMPY = dict(zip(PERIODS, [1, 0.99, 3, 0.6, 0.6, 0.59, 0.2, 0.199], strict=True))

VARIANTS = [
    *("High", "Low", "Instant replacement zero migration"),
    *("Constant mortality", "No change", "Momentum", "Upper 95 PI"),
]

TEXTBOOK = life_table(SINGLE_AGES, RATES)
DEATHS = [round(rate * exposed) for rate, exposed in zip(RATES, EXPOSURES, strict=True)]


def own(place, name, by_year, ages=SINGLE_AGES, style="ranges", sex="female"):
    tables = {(place, sex, year): values for year, values in by_year.items()}
    return long(tables, age_labels(ages, style), name)


OWN_FRAME = as_frame(own("frame", "mx", {2000: RATES})).set_index(["year", "age"])
OWN_TABLES = [
    own("mx", "mx", {2000: RATES}),
    own("qx", "qx", {2000: [row["qx"] for row in TEXTBOOK]}),
    own("lx", "lx", {2000: [row["lx"] for row in TEXTBOOK]}),
    own("from 50", "mx", {2000: RATES[50:]}, SINGLE_AGES[50:]),
    own("from 50", "population", {2000: PEOPLE[50:]}, SINGLE_AGES[50:]),
    own("to 90", "mx", {2000: RATES[:91]}, SINGLE_AGES[:91], "bare"),
    own("to 130", "mx", {2000: rates(range(131))}, range(131)),
    own("village", "deaths", {2000: [0] * 40 + DEATHS[40:]}),
    own("village", "exposures", {2000: EXPOSURES}),
]
SUSPECT_TABLES = [
    own("negative", "deaths", {2000: [-1, *DEATHS[1:]], 2001: DEATHS}),
    own("twice", "mx", {2000: RATES, 2001: RATES}) + own("twice", "mx", {2001: RATES})[1:],
    [row for row in own("gap", "mx", {2000: RATES, 2001: RATES}) if row[1:4:2] != [2001, "40"]],
    own("unexposed", "deaths", {2000: DEATHS}),
    own("unexposed", "exposures", {2000: [*EXPOSURES[:30], 0, *EXPOSURES[31:]]}),
    own("jump", "population", {2000: PEOPLE, 2001: [1000 * n for n in PEOPLE]}),
    own("typo", "mx", {2000: [*RATES[:60], 10 * RATES[60], *RATES[61:]]}),
]


def counted(place, people, levels):
    """Random deaths and their exposures, for women and for men, at each year's level."""
    random, tables = np.random.default_rng(0), []
    for sex, factor in (("female", 1), ("male", 1.5)):
        exposed = [
            people * row["Lx"] / 1.6e7 for row in life_table(ABRIDGED_AGES, rates(ABRIDGED_AGES))
        ]
        deaths = {
            year: random.poisson(np.multiply(exposed, rates(ABRIDGED_AGES, factor * level)))
            for year, level in levels.items()
        }
        tables += [
            own(place, "deaths", deaths, ABRIDGED_AGES, sex=sex),
            own(place, "exposures", dict.fromkeys(levels, exposed), ABRIDGED_AGES, sex=sex),
        ]
    return tables


FALLING = {year: 0.98 ** (year - 2010) for year in range(2010, 2020)}
COUNTED_TABLES = [
    *counted("city", 3e6, FALLING | {2020: 1.05}),
    *counted("town", 4000, FALLING),
    *counted("worsening", 3e6, {year: 1 / level for year, level in FALLING.items()}),
]

SITUATIONS = {
    "uneven": {
        "WPP2019_Life_Table.csv": wpp_life_tables(PERIODS),
        "WPP2019_Population.csv": wpp_population(range(2019, 2023)),
        "WPP2019_total.csv": wpp_population([2024]).replace("PopMale,PopFemale", "Men,Women"),
        "WPP2019_total_only.csv": wpp_life_tables(
            dict.fromkeys(PERIODS, 1), (116, "Cambodia"), ["both"]
        ),
    },
    "counted": {f"table {n}.csv": as_csv(rows) for n, rows in enumerate(COUNTED_TABLES)},
    "own": {f"table {n}.csv": as_csv(rows) for n, rows in enumerate(OWN_TABLES)},
    "suspect": {f"table {n}.csv": as_csv(rows) for n, rows in enumerate(SUSPECT_TABLES)}
    | {
        "old.txt": hmd_life_tables({2000: 1}, "Spain", released="01 Jan 2015"),
        "new.txt": hmd_life_tables({2001: 1}, "Spain"),
    },
    "single_years": {
        "tables.txt": hmd_life_tables({1999: None, 2000: 1, 2001: 0.5, 2002: 0.4}),
        "people.txt": hmd_by_sex(
            "Population size",
            {1999: [None] * 111, 2000: PEOPLE, 2001: PEOPLE, 2002: [0] * 111, 2003: PEOPLE},
        ),
        "norway.txt": hmd_life_tables({2000: 1, 2001: 30}, place="Norway"),
        "chile.txt": hmd_life_tables({2001: 1}, place="Chile"),
        "chileans.txt": hmd_by_sex("Population size", {2001: [9] * 13}, "Chile", range(0, 61, 5)),
    },
    "competing": {
        "table.txt": hmd_life_tables({2000: 1, 2003: None}),
        "abridged.txt": hmd_life_tables({2000: 2, 2001: 2}, ages=ABRIDGED_AGES),
        "periods.txt": hmd_life_tables({"1995-1999": 3, "2000-2004": 3}),
        "rates.txt": hmd_by_sex("Death rates", dict.fromkeys(range(2000, 2004), RATES)),
        "deaths.txt": hmd_by_sex("Deaths", dict.fromkeys([2002, 2004], [200] * 111)),
        "exposures.txt": hmd_by_sex("Exposure to risk", dict.fromkeys([2002, 2004], EXPOSURES)),
    },
    "rates": {
        "single.txt": hmd_by_sex(
            "Death rates",
            {
                2000: [0.0] * 50 + [0.04] * 61,
                2001: [*RATES[:106], 0.0, None, 6.0, None, None],
                2002: [*RATES[:40], None, *RATES[41:]],
                2003: [1000 * rate for rate in RATES],
                2004: [*RATES[:105], 2.0, 6.0, 0.0, 1.0, 1.0, 1.0],
                2005: [0.001] * 100 + [None] * 11,
            },
        ),
        "steep.txt": hmd_by_sex(
            "Death rates",
            {2020: [0.02] * 17 + [24.9], 2021: [0.02] * 17 + [19]},
            "Chile",
            ABRIDGED_AGES[:18],
        ),
        "chileans.txt": hmd_by_sex("Population size", {2020: PEOPLE, 2021: [100] * 111}, "Chile"),
        "abridged.txt": hmd_by_sex(
            "Death rates", {2010: [0.6] * 22, 2011: [0.02] * 22}, ages=ABRIDGED_AGES
        ),
    },
    "periods": {
        "WPP2019_Life_Table.csv": wpp_life_tables(PERIODS),
        "WPP2019_Population.csv": wpp_population(range(1990, 2031)),
        "WPP2019_bumpy.csv": wpp_life_tables(BUMPY, (116, "Cambodia")),
        "WPP2019_gap.csv": wpp_life_tables(
            {"1990-1995": 1, "1995-2000": 0.9, "2010-2015": 0.5}, (4, "Afghanistan")
        ),
    },
    "variants": {
        "WPP2019_Life_Table.csv": wpp_life_tables(PERIODS)
        + with_line(wpp_life_tables({"2025-2030": 0.3}).replace("Medium", "Low"), 1, None),
        "WPP2019_far.csv": wpp_life_tables({"2020-2025": 1, "2025-2030": 30}, (4, "Afghanistan")),
        "WPP2019_Population.csv": wpp_population([2027]),
        **{
            f"WPP2019_{name} {place}.csv": wpp_population([2027], place).replace("Medium", name)
            for name in VARIANTS
            for place in [(392, "Japan"), (4, "Afghanistan")]
        },
    },
    "two_sexes": {
        "WPP2024_Life_Table.csv": wpp_life_tables({2023: 1, 2024: 1}, sexes=["female", "male"]),
        "WPP2024_Population5.csv": wpp_population([2023, 2024]).replace("PopTotal", "Unused"),
        "WPP2024_Population1.csv": wpp_population([2024], ages=range(101), women=1, men=1),
        "WPP2024_Population1January.csv": wpp_population([2023, 2025], women=99),
    },
    "shifted": {
        "single.txt": hmd_by_sex(
            "Death rates",
            {
                2000: gompertz_rates(SINGLE_AGES),
                2001: gompertz_rates(SINGLE_AGES, shift=0.3, k=0.995),
                2002: gompertz_rates(SINGLE_AGES),
                2003: gompertz_rates(SINGLE_AGES, shift=5, k=0.9),
                2004: gompertz_rates(SINGLE_AGES),
                2005: [None] * 111,
                2006: gompertz_rates(SINGLE_AGES, shift=-2, k=1.1),
                2007: [0.02] * 111,
            },
        ),
        "abridged.txt": hmd_life_tables(
            {"1990-1994": 1, "1995-1999": 0.9}, "Norway", ages=ABRIDGED_AGES
        ),
        "short.txt": hmd_life_tables({2000: 1, 2001: 0.9}, "Chile", ages=ABRIDGED_AGES[:17]),
        "people.txt": hmd_by_sex("Population size", {2007: PEOPLE}),
        "far.txt": hmd_by_sex(
            "Death rates",
            {2000: gompertz_rates(SINGLE_AGES), 2001: gompertz_rates(SINGLE_AGES, shift=-25)},
            "Italy",
        ),
        "early_deaths.txt": with_line(
            hmd_life_tables({2000: 1}, "Denmark", ages=ABRIDGED_AGES),
            13,
            lambda line: line.replace(" 2.49 ", " 1.00 "),
        ),
        "small.txt": hmd_life_tables({2000: 1, 2001: 2, 2002: 0.7}, "Iceland"),
    },
    "models": {
        "1.csv": model_life_tables([1, 2]),
        "2.csv": model_life_tables([0, 2.5, 5]),
        "3.csv": model_life_tables([0, 2.5], "Abridged", sex=1, ages=ABRIDGED_AGES),
        "4.csv": model_life_tables([0], "Far apart")
        + with_line(model_life_tables([0], "Far apart", a=0.01, b=0.001), 1, None),
    },
    "drifting": {
        "rates.txt": hmd_by_sex(
            "Death rates",
            {
                year: gompertz_rates(SINGLE_AGES, shift=DRIFT * (year - 1900))
                for year in range(1850, 1981)
            },
            decimals=10,
        ),
        "people.txt": hmd_by_sex("Population size", {1900: PEOPLE, 1910: PEOPLE}),
    },
    "cohorts": {
        "tables.txt": hmd_life_tables({1890: 1, 1891: 1}).replace("(period", "(cohort"),
        "rates.txt": hmd_by_sex(
            "Death rates",
            {
                1891: [2 * rate for rate in RATES],
                1892: [None] * 40 + RATES[40:103] + [3.0, 0.0] + [None] * 6,
                1893: [*RATES[:20], None, *RATES[21:]],
                1902: RATES[:102] + [None] * 9,
                1950: RATES[:54] + [None] * 57,
                1960: [None] * 111,
            },
        ).replace("(period", "(cohort"),
    },
    "odd": {
        "ex.txt": with_line(
            hmd_life_tables({2000: 1}), 54, lambda line: f"{line[:-5]}{float(line[-5:]) + 0.05:.2f}"
        ),
        "ax.txt": with_line(
            hmd_life_tables({2001: 1}), 54, lambda line: line.replace(" 0.50 ", " 7.50 ")
        ),
    },
}


@pytest.fixture(scope="session")
def made_up_home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made_up")
    home = Home.at(folder / "home")
    for source, files in SITUATIONS.items():
        paths = [write(folder / source / name, text) for name, text in files.items()]
        building.load(home, paths, Options(source=source))
    define(home, "faster", "periods", 2005, 2030, locations=["JPN"], e0_gain=0.3)
    define(home, "same", "periods", 2005, 2030, locations=["JPN"], assumption="base_mortality")
    define(home, "late", "periods", 2025, 2026, e0_gain=0.1)
    path = ("JPN", "female", [2010, 2020], [80, 84])
    define(home, "path", "periods", 2005, 2020, [path], locations=["JPN"])
    define(home, "on_high", "variants_high", 2026, 2027, locations=["JPN"], e0_gain=0.1)
    define(home, "frozen", "drifting", 1901, 1910, assumption="constant")
    moving = {"assumption": "shift_compression", "shift": 0.2, "compression": 0.002}
    define(home, "later", "drifting", 1901, 1910, **moving)
    define_forecast(home, "likely", "periods", 2030)
    define_forecast(home, "alone", "periods", 2024, locations=["KHM"])
    define_forecast(home, "trial", "periods", 2025, locations=["JPN"], fit_until=2010, paths=200)
    define_forecast(home, "classic", "drifting", 1881, model="lee-carter", fit_until=1879, paths=20)
    define_forecast(home, "of_counts", "counted", 2040, model="poisson", paths=20)
    define_forecast(home, "of_uneven", "uneven", 2024, paths=20)
    skipping = {"locations": ["city"], "skipped_years": [2015, 2020], "paths": 20}
    define_forecast(home, "skipping", "counted", 2021, **skipping)
    yearsleft.build(OWN_FRAME, home=home.root, source="own")
    return home


@pytest.fixture(scope="session")
def db(made_up_home):
    with yearsleft.connect(made_up_home.root) as connection:
        yield connection

"""Synthetic files with the layout and the size of WPP 2024. Every number in them is made up."""

import gzip
from itertools import product
from pathlib import Path
from string import ascii_uppercase

import numpy as np
import pyarrow as pa
from pyarrow import csv

LOCATIONS = 555
PARTS = {"1950-2023": np.arange(1950, 2024), "2024-2100": np.arange(2024, 2101)}
AGES = np.arange(101)
SEXES = {"Male": (1, 1.3), "Female": (2, 0.8), "Both": (3, 1.0)}
CODES = ["X" + "".join(letters) for letters in product(ascii_uppercase, repeat=2)]


def write_world(folder: Path, locations: int = LOCATIONS) -> list[Path]:
    """Complete life tables for each sex, and the population by single age, in eight files."""
    return _write(folder, range(locations), "", seed=0)


def write_update(folder: Path) -> list[Path]:
    """Other numbers for the first location, as when the UN revises one country."""
    return _write(folder, range(1), f"_{CODES[0]}", seed=1)


def _write(folder, places, suffix, seed):
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for part, years in PARTS.items():
        for sex in [*SEXES, None]:
            name = f"Life_Table_Complete_Medium_{sex}" if sex else "PopulationBySingleAgeSex_Medium"
            written.append(folder / f"WPP2024_{name}_{part}{suffix}.csv.gz")
            if not written[-1].exists():
                partial = written[-1].with_suffix(".partial")
                _write_file(partial, (_rows(place, years, sex, seed) for place in places))
                partial.rename(written[-1])
    return written


def _write_file(path, tables):
    options = csv.WriteOptions(include_header=False, quoting_style="none")
    with gzip.open(path, "wb", compresslevel=1) as file:
        for number, table in enumerate(tables):
            if not number:
                file.write(("\ufeff" + ",".join(table.column_names) + "\n").encode())
            text = pa.BufferOutputStream()
            csv.write_csv(table, text, options)
            file.write(text.getvalue())


def _rows(place, years, sex, seed):
    shape = (len(years), len(AGES))
    spans = np.where(AGES[-1] == AGES, -1, 1)
    columns = {
        "SortOrder": place + 1,
        "LocID": place + 1,
        "Notes": "",
        "ISO3_code": CODES[place],
        "ISO2_code": CODES[place][1:],
        "SDMX_code": place + 1,
        "LocTypeID": 4,
        "LocTypeName": "Country/Area",
        "ParentID": 900,
        "Location": f"Synthetic {place + 1}",
        "VarID": 2,
        "Variant": "Medium",
        "Time": years[:, None],
        "MidPeriod": years[:, None] + 0.5,
        **({"SexID": SEXES[sex][0], "Sex": sex.replace("Both", "Total")} if sex else {}),
        "AgeGrp": np.array([*map(str, AGES[:-1]), f"{AGES[-1]}+"]),
        "AgeGrpStart": AGES,
        "AgeGrpSpan": spans,
        **(_life_table(place, years, sex, seed) if sex else _population(place, years, seed)),
    }
    return pa.table(
        {
            name: pa.repeat(values, shape[0] * shape[1])
            if np.isscalar(values)
            else np.broadcast_to(values, shape).ravel()
            for name, values in columns.items()
        }
    )


def _life_table(place, years, sex, seed):
    """Siler's three kinds of death, levelling off in old age, falling over time, with noise."""
    level, slope = np.random.default_rng([seed, place]).uniform([0.5, 0.09], [2, 0.11])
    noise = np.random.default_rng([seed, place, years[0], SEXES[sex][0]])
    since, factor = (years - 1950)[:, None], level * SEXES[sex][1]
    senescent = factor * 0.03 * np.exp(slope * (AGES - 65) - 0.011 * since)
    early = factor * (0.06 * np.exp(-1.5 * AGES) + 0.001) * np.exp(-0.025 * since)
    mx = early + senescent / (1 + senescent)
    mx = np.round(mx * np.exp(noise.normal(0, 0.01, mx.shape)), 8)

    ax = np.where(AGES == 0, 0.2, np.where(AGES[-1] == AGES, 1 / mx, 0.5))
    qx = np.where(AGES[-1] == AGES, 1, mx / (1 + (1 - ax) * mx))
    lx = 1e5 * np.cumprod(np.column_stack([np.ones(len(years)), 1 - qx[:, :-1]]), axis=1)
    nlx = lx * qx / mx
    tx = np.cumsum(nlx[:, ::-1], axis=1)[:, ::-1]
    return {
        "mx": mx,
        "qx": qx.round(8),
        "px": (1 - qx).round(8),
        "lx": lx.round(3),
        "dx": (lx * qx).round(3),
        "Lx": nlx.round(3),
        "Sx": (nlx / np.column_stack([lx[:, 0], nlx[:, :-1]])).round(8),
        "Tx": tx.round(3),
        "ex": (tx / lx).round(4),
        "ax": ax.round(5),
    }


def _population(place, years, seed):
    births = 200 * np.exp(0.3 * np.sin((years[:, None] - AGES + place) / 12))
    male, female = (
        (births * _life_table(place, years, sex, seed)["Lx"] / 1e5).round(3)
        for sex in ("Male", "Female")
    )
    return {"PopMale": male, "PopFemale": female, "PopTotal": (male + female).round(3)}

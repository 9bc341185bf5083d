"""Many seeded tables: damaged ones beside their originals, and small areas with chance deaths."""

from itertools import product

import numpy as np
import pandas as pd

from tests.support.siler import GROUPINGS, Siler, keyed, observed

COLUMNS = {
    "deaths": ["deaths", "population"],
    "population": ["deaths", "population"],
    "mx": ["mx"],
    "qx": ["qx"],
    "lx": ["lx"],
}
DAMAGES = {
    "times 10": lambda values, row: np.where(np.arange(len(values)) == row, 10, 1) * values,
    "over 10": lambda values, row: np.where(np.arange(len(values)) == row, 0.1, 1) * values,
    "all times 1000": lambda values, _: 1000 * values,
    "shifted up": lambda values, row: np.append(values[1:], filler(values[::-1], row)),
    "shifted down": lambda values, row: np.append(filler(values, row), values[:-1]),
}
# A slip can be at any age, so there are more of those.
DRAWS = {"times 10": 3, "over 10": 3}
SMALL_SIZES = (2_000, 5_000, 10_000, 25_000, 100_000)
AREA = Siler()


def filler(values, draw):
    """What a shift leaves in the first row: the same again, the row that fell off, or nothing."""
    return [values[0], values[-1], np.nan][draw % 3]


def damaged_tables(seed=1, populations=4):
    """A frame for each measure and grouping. Places are named `original/damage/draw`."""
    random = np.random.default_rng(seed)
    for (measure, columns), (grouping, ages) in product(COLUMNS.items(), GROUPINGS.items()):
        tables = []
        for number in range(populations):
            table = Siler.drawn(random).table(ages, people=10 ** random.uniform(5, 7.5))
            table = observed(table, random) if "deaths" in columns else table
            original = f"{measure}/{grouping}/{number}"
            # As many sound tables as can be withheld, or the whole frame would be refused.
            spares = [original] + [f"{original} {n}" for n in range(12 * (measure == "lx"))]
            tables += [keyed(table, place, *columns) for place in spares]
            for name, damage in DAMAGES.items():
                for draw in range(DRAWS.get(name, 1)):
                    values = damage(table[measure].to_numpy(), random.integers(len(ages)))
                    place = f"{original}/{name}/{draw}"
                    tables.append(keyed(table.assign(**{measure: values}), place, *columns))
        yield pd.concat(tables)


def small_areas(columns, seed=2, draws=12):
    """Of several sizes, levels and groupings, each for three years running."""
    random = np.random.default_rng(seed)
    for grouping in ("single to 90", "abridged", "five"):
        tables = []
        for people, draw in product(SMALL_SIZES, range(draws)):
            table = Siler.drawn(random).table(GROUPINGS[grouping], people)
            place = f"{grouping}/{people}/{draw}"
            for year in (2018, 2019, 2020):
                tables.append(keyed(observed(table, random), place, *columns, year=year))
        yield pd.concat(tables)


def draws_of_one_area(seed=3, draws=600):
    random = np.random.default_rng(seed)
    for grouping in ("single", "abridged"):
        table = AREA.table(GROUPINGS[grouping], 25_000)
        yield pd.concat(
            keyed(observed(table, random), f"{grouping}/{draw}", "deaths", "population")
            for draw in range(draws)
        )

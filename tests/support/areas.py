"""Long tables of made-up small areas."""

import numpy as np
import pandas as pd

from tests.support.made_up import rates


def areas(count, years=range(2015, 2020), last_age=99, first=0):
    """Deaths and population, for codes with leading zeros. The last age is not marked as open."""
    ages = list(range(last_age + 1))
    keys = [[f"{n:05}" for n in range(first, first + count)], years, ["female", "male"], ages]
    frame = pd.MultiIndex.from_product(keys, names=["location", "year", "sex", "age"]).to_frame(
        False
    )
    random, tables = np.random.default_rng(first), len(frame) // len(ages)
    mx = np.outer(random.uniform(0.7, 1.4, tables), rates(ages))
    population = random.poisson(5000 * np.exp(-np.cumsum(mx, axis=1))) + 20
    mx[:, -1] *= 1.5
    return frame.assign(
        deaths=random.poisson(population * mx).ravel(), population=population.ravel()
    )

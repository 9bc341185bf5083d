"""Building many small areas under a low memory limit, against a tenth of them in the same run.

Usage: python -m tests.benchmarks.small_areas [AREAS]
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from tests.benchmarks.measuring import measure

AREAS, MEMORY_LIMIT = 5_000, "500MB"
YEARS, SEXES, AGES = np.arange(2015, 2020), {"female": 0.8, "male": 1.3}, np.arange(100)
COLUMNS = ["location", "year", "sex", "age", "deaths", "population"]
INHABITANTS = (10_000, 200_000)


def write_table(path, areas):
    """A long CSV with 1,000 rows for each area. Every number in it is made up."""
    options = csv.WriteOptions(include_header=False, quoting_style="none")
    with Path(path).open("wb") as file:
        file.write((",".join(COLUMNS) + "\n").encode())
        for area in range(areas):
            csv.write_csv(_rows(area), file, options)
    return path


def _rows(area):
    """Siler's three kinds of death, with the Poisson noise of a small population."""
    random = np.random.default_rng([0, area])
    inhabitants = np.exp(random.uniform(*np.log(INHABITANTS)))
    factor = random.uniform(0.7, 1.4) * np.array(list(SEXES.values()))[:, None]
    senescent = factor * 0.012 * np.exp(0.105 * (AGES - 65))
    mx = factor * (0.004 * np.exp(-2.0 * AGES) + 0.0002) + senescent / (1 + senescent)
    person_years = np.exp(mx / 2 - np.cumsum(mx, axis=1))
    person_years[:, -1] /= mx[:, -1]

    shape = (len(YEARS), len(SEXES), len(AGES))
    expected = inhabitants * person_years / person_years.sum()
    population = np.maximum(random.poisson(expected, shape), 1)
    columns = [
        np.array(f"Area {area + 1:05}"),
        YEARS[:, None, None],
        np.array(list(SEXES))[:, None],
        np.array([*map(str, AGES[:-1]), f"{AGES[-1]}+"]),
        random.poisson(population * mx),
        population,
    ]
    return pa.table([np.broadcast_to(each, shape).ravel() for each in columns], names=COLUMNS)


def _build(areas):
    # A temporary folder elsewhere may be held in memory.
    with tempfile.TemporaryDirectory(prefix=".bench-", dir=".") as name:
        table = write_table(Path(name) / "small_areas.csv", areas)
        home = Path(name) / "home"
        cost = measure([sys.executable, "-m", "yearsleft", "build", table, "--home", home])
    stages = ", ".join(
        f"{stage} {each.seconds:.0f} s and {each.peak_bytes / 1e9:.2f} GB"
        for stage, each in cost.stages.items()
    )
    print(f"{areas:>7,} areas{cost.seconds:6.0f} s{cost.peak_bytes / 1e9:6.2f} GB ({stages})")
    return cost


def main():
    os.environ["YEARSLEFT_MEMORY_LIMIT"] = MEMORY_LIMIT
    areas = int(sys.argv[1]) if sys.argv[1:] else AREAS
    tenth, whole = _build(areas // 10), _build(areas)
    print(
        f"Ten times the areas take {whole.seconds / tenth.seconds:.1f} times as long, "
        f"and {whole.peak_bytes / tenth.peak_bytes:.2f} times the memory."
    )


if __name__ == "__main__":
    main()

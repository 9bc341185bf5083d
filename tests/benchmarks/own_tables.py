"""Loading long tables of a user's own, against another checkout in the same run.

Usage: python -m tests.benchmarks.own_tables [OTHER_CHECKOUT]
"""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from tests.benchmarks.measuring import medians_in_turn
from tests.support.made_up import rates

AGES, YEARS, SEXES = np.arange(100), np.arange(1975, 2025), ["female", "male"]


def long_table(places, column):
    keys = [[f"P{n}" for n in range(places)], YEARS, SEXES, AGES]
    index = pd.MultiIndex.from_product(keys, names=["location", "year", "sex", "age"])
    mx = np.tile(rates(list(AGES)), len(index) // len(AGES))
    noise = np.random.default_rng(0).uniform(0.9, 1.1, len(index))
    values = (mx * noise).round(6) if column == "mx" else (20_000 * noise).astype(int)
    frame = pd.DataFrame({column: values}, index).reset_index()
    return frame.assign(age=frame.age.astype(str).replace("99", "99+"))


def load(checkout, path, home):
    shutil.rmtree(home, ignore_errors=True)
    paths = os.pathsep.join(str(checkout / part) for part in ("warehouse", "udfs"))
    command = [sys.executable, "-m", "yearsleft", "load", path, "--home", home]
    environment = os.environ | {"PYTHONPATH": paths}
    subprocess.run(command, check=True, capture_output=True, env=environment, cwd=home.parent)


def main():
    checkouts = [Path(__file__).parents[2], *(Path(each).resolve() for each in sys.argv[1:2])]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for title, file, places, column in (
            ("5 million rates, CSV", "t.csv", 500, "mx"),
            ("5 million whole numbers, CSV", "t.csv", 500, "population"),
            ("5 million whole numbers, with ;", "s.csv", 500, "population"),
            ("100,000 rates, xlsx", "t.xlsx", 10, "mx"),
            ("10,000 rates, CSV", "t.csv", 1, "mx"),
        ):
            frame = long_table(places, column)
            if file.endswith("xlsx"):
                frame.to_excel(folder / file, index=False)
            else:
                frame.to_csv(folder / file, index=False, sep=";" if file == "s.csv" else ",")
            loads = [partial(load, each, folder / file, folder / "home") for each in checkouts]
            ours, *other = medians_in_turn(loads, repeats=5)
            against = "".join(
                f"{each:7.1f} s there, {each / ours:.2f} times as long" for each in other
            )
            print(f"{title:<34}{ours:6.1f} s{against}", flush=True)


if __name__ == "__main__":
    main()

"""The fixed cost of a build, against the time that Python takes to import dbt.

Usage: python -m tests.benchmarks.small_builds
"""

import os
import subprocess
import sys
import tempfile
from itertools import count
from pathlib import Path

from tests.benchmarks.measuring import medians_in_turn
from tests.support.made_up import hmd_life_tables, write
from tests.support.running import yearsleft


def main():
    with tempfile.TemporaryDirectory() as name:
        folder, numbers = Path(name), count()
        table = write(folder / "sweden.txt", hmd_life_tables({2000: 1}))

        def build(home, *options, cache="cache"):
            environment = os.environ | {"YEARSLEFT_CACHE": str(folder / cache)}
            yearsleft("build", *options, "--home", folder / home, env=environment)

        def import_dbt():
            subprocess.run([sys.executable, "-c", "import dbt.cli.main"], check=True)

        def add_a_year():
            year = 2001 + next(years)
            build("series", write(folder / f"{year}.txt", hmd_life_tables({year: 1})))

        years = count()
        build("home", table)
        build("series", table)
        works = {
            "importing dbt": import_dbt,
            "nothing changed": lambda: build("home", table),
            "one life table, of a new place": lambda: build(
                "home", table, "--source", f"source{next(numbers)}"
            ),
            "one life table, of a new year": add_a_year,
            "a new home": lambda: build(f"home{next(numbers)}", table),
            "a new home, with no parse kept": lambda: build(
                f"home{next(numbers)}", table, cache=f"cache{next(numbers)}"
            ),
        }
        medians = medians_in_turn(list(works.values()), repeats=3)
    print("\nSmall builds, and their ratio to importing dbt")
    for title, seconds in zip(works, medians, strict=True):
        print(f"  {title:<34}{seconds:6.1f} s{seconds / medians[0]:6.2f} times", flush=True)


if __name__ == "__main__":
    main()

"""The build with Spark, against the ordinary build and its export to Parquet, on the same cores.

Usage: python -m tests.benchmarks.spark [AREAS]
"""

import shutil
import sys
import tempfile
from pathlib import Path

import duckdb

from tests.benchmarks.measuring import measure
from tests.support.areas import areas
from tests.support.running import command_line
from tests.support.spark import TWO_EXECUTORS

FEW_AREAS, AREAS = 10, 1000
MACHINES = (2, 4, 8)


def ordinary(table, folder):
    home = folder / "home"
    cost = measure(command_line("build", table, "--home", home))
    cost.add(measure(command_line("export", "parquet", folder / "export", "--home", home)))
    shutil.rmtree(home)
    return cost


def with_spark(table, folder):
    options = ["--spark", TWO_EXECUTORS, "--output", folder / "views", "--home", folder / "home"]
    return measure(command_line("build", table, *options))


def life_tables_in(files):
    return duckdb.sql(f"select count(*) from '{files}'").fetchall()[0][0]


def compare(count, folder):
    """The life tables of so many areas, and the seconds without and with Spark."""
    areas(count).to_parquet(table := folder / "areas.parquet", index=False)
    plain, shared = ordinary(table, folder), with_spark(table, folder)
    tables = life_tables_in(folder / "export" / "life_table_ageing.parquet")
    assert tables == life_tables_in(folder / "views" / "life_table_ageing" / "*.parquet")
    print(
        f"{tables:>9,} life tables: ordinary {plain.seconds:4.0f} s and "
        f"{plain.peak_bytes / 1e9:.1f} GB, Spark {shared.seconds:4.0f} s and "
        f"{shared.peak_bytes / 1e9:.1f} GB. Overhead {shared.seconds - plain.seconds:.0f} s, "
        f"{shared.seconds / plain.seconds:.2f} times as long.",
        flush=True,
    )
    return tables, plain.seconds, shared.seconds


def main():
    with tempfile.TemporaryDirectory(prefix=".bench-", dir=".") as name:
        folder = Path(name).resolve()
        # The first build on a machine also parses the dbt project.
        areas(1).to_parquet(folder / "areas.parquet", index=False)
        ordinary(folder / "areas.parquet", folder)
        few, *small = compare(FEW_AREAS, folder)
        many, *large = compare(int(sys.argv[1]) if sys.argv[1:] else AREAS, folder)
    plain, shared = (
        (big - little) / (many - few) for big, little in zip(large, small, strict=True)
    )
    fixed = (small[1] - shared * few) - (small[0] - plain * few)
    print(
        f"Spark costs {fixed:.0f} s more at any size. A thousand life tables take "
        f"{1000 * plain:.2f} s without it, and {1000 * shared:.2f} s with it."
    )
    for machines in MACHINES:
        gain = plain - shared / machines
        pays = f"from {round(fixed / gain, -2):,.0f} life tables" if gain > 0 else "at no size"
        print(f"If {machines} such machines shared the work evenly, Spark would pay {pays}.")


if __name__ == "__main__":
    main()

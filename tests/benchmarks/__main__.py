"""`make bench`: the product beside its baselines. See docs/background/performance.md."""

import argparse
import json
import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import duckdb

from tests.benchmarks import forecasts, kernels, reading, small_builds, synthetic
from tests.benchmarks.measuring import Cost, measure, median_seconds, medians_in_turn
from tests.benchmarks.views import MACROS
from tests.support.running import command_line
from yearsleft import connect, life_table
from yearsleft.home import Home

SLOWEST_SHOWN = 12


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=Path(".bench"))
    parser.add_argument("--locations", type=int, default=synthetic.LOCATIONS)
    parser.add_argument("--synthetic-only", action="store_true")
    given = parser.parse_args()
    reference = os.environ.get("YEARSLEFT_REFERENCE_DATA")
    homes = given.folder / "homes"
    shutil.rmtree(homes, ignore_errors=True)
    homes.mkdir(parents=True)

    print(f"{os.cpu_count()} cores, DuckDB {duckdb.__version__}", flush=True)
    small_builds.main()
    if reference and not given.synthetic_only:
        real_data(Path(reference) / "data", homes)
    else:
        print("The HMD and WPP 2019 are left out. They need YEARSLEFT_REFERENCE_DATA.")
    synthetic_world(given.folder / f"synthetic-{given.locations}", homes, given.locations)


def real_data(data, homes):
    hmd = data / "hmd" / "hmd_countries.zip"
    once = full_build("The whole HMD", [hmd], homes / "hmd")
    few = ["forecast", "few", "--from", "hmd", "--location", "ISL,JPN,RUS,SWE,USA"]
    show("a forecast for 5 places", run(homes / "hmd", *few), once, "the build")
    run(homes / "hmd", "forecast", "few", "--remove")
    whole = run(homes / "hmd", "forecast", "likely", "--from", "hmd")
    show("a forecast for all 50", whole, once, "the build")
    tenfold = Cost()
    for copy in range(10):
        tenfold.add(run(homes / "tenfold", "load", hmd, "--source", f"hmd{copy}"))
    tenfold.add(run(homes / "tenfold", "publish"))
    show("ten times the HMD", tenfold, once, "once")
    shutil.rmtree(homes / "tenfold")

    wpp = sorted((data / "wpp").glob("*.csv.gz"))
    base = full_build("WPP 2019", wpp, homes / "wpp")
    run(homes / "both", "build", hmd, *wpp)
    print(f"  with the HMD it has {Home.at(homes / 'both').published.stat().st_size / 1e9:.2f} GB")
    shutil.rmtree(homes / "both")
    scenario = ["scenario", "faster", "--from", "wpp2019", "--start", 2020, "--e0-gain", 0.2]
    show("a scenario for every place", run(homes / "wpp", *scenario), base, "the build")
    run(homes / "wpp", "scenario", "faster", "--remove")
    whole = run(homes / "wpp", "forecast", "likely", "--from", "wpp2019")
    show("a forecast for every place", whole, base, "the build")


def synthetic_world(folder, homes, locations):
    files, update = synthetic.write_world(folder, locations), synthetic.write_update(folder)
    home = homes / "synthetic"
    full = full_build(f"Synthetic, as WPP 2024 with {locations} locations", files, home)
    slowest_nodes(Home.at(home))
    show("nothing changed", run(home, "build", *files), full, "the build")
    show("one country changed", run(home, "build", *files, *update), full, "the build")
    queries(home)
    with connect(home) as connection:
        kernel_ratios(kernels.read_tables(connection, "wpp2024", synthetic.CODES[:6]))


def full_build(title, files, home):
    print(f"\n{title}", flush=True)
    database = home.with_suffix(".duckdb")
    baseline = measure([sys.executable, reading.__file__, database, *files])
    database.unlink()
    show("baseline (a): reading", baseline)
    build = run(home, "build", *files)
    show("full build", build, baseline, "(a)")
    for name, stage in build.stages.items():
        show(f"  {name}", stage, baseline, "(a)")
    print(f"  the published file has {Home.at(home).published.stat().st_size / 1e9:.2f} GB")
    return build


def slowest_nodes(home):
    results = json.loads((home.dbt_target / "run_results.json").read_bytes())["results"]
    results.sort(key=lambda result: -result["execution_time"])
    print("  dbt's slowest, two at a time:")
    for result in results[:SLOWEST_SHOWN]:
        print(f"    {result['unique_id'].split('.')[2]:<40}{result['execution_time']:6.1f} s")


def queries(home):
    print("\nQueries: one location, its ratio to `ageing`, and the whole world")
    with connect(home) as connection:
        connection.execute("set enable_progress_bar = false")

        def fetch(sql):
            return connection.sql(sql).to_arrow_table()

        view = None
        for name in ["ageing", *MACROS]:
            sql = f"from {name} where location = '{synthetic.CODES[0]}'"
            one = median_seconds(partial(fetch, sql))
            whole, view = median_seconds(partial(fetch, f"from {name}"), 3), view or one
            print(f"  {name:<40}{one * 1e3:7.0f} ms{one / view:7.1f} times{whole:7.2f} s")
    commands = [
        [sys.executable, "-c", "import duckdb, pyarrow, numpy"],
        command_line("query", "select 1", "--home", home),
    ]
    starts = [partial(subprocess.run, each, check=True, capture_output=True) for each in commands]
    imports, query = medians_in_turn(starts, repeats=25)
    print(f"  `yearsleft query` takes {query:.2f} s, {query / imports:.2f} times the imports")


def kernel_ratios(tables):
    print(
        f"\nKernels on {len(tables['ages'])} tables: microseconds a table, and largest difference"
    )
    show_comparisons(kernels.compare(tables))
    print("`decompose`, for a pair of tables")
    show_comparisons(kernels.compare_decompositions(tables))
    print("A forecast's paths and their quantiles, for each life table that is shown")
    show_comparisons(forecasts.compare())
    one_table = partial(life_table, tables["ages"][0], tables["mx"][0], "female")
    print(f"`yearsleft.life_table` takes {median_seconds(one_table, 101) * 1e3:.1f} ms")


def show_comparisons(comparisons):
    rows = {name: (*each[:2], each.difference) for name, each in comparisons.items()}
    loops, ours, differences = zip(*rows.values(), strict=True)
    rows["together"] = (sum(loops), sum(ours), max(differences))
    for name, (loop, kernel, difference) in rows.items():
        times = f"(b){loop * 1e6:9.0f}   ours{kernel * 1e6:8.1f}{loop / kernel:7.1f} times"
        print(f"  {name:<30}{times}{difference:10.0e}")


def run(home, *arguments):
    return measure(command_line(*arguments, "--home", home))


def show(name, cost, baseline=None, of=""):
    line = f"  {name:<30}{cost.seconds:7.1f} s{cost.peak_bytes / 1e9:7.2f} GB"
    if baseline:
        line += f"{cost.seconds / baseline.seconds:8.3f} times {of}"
        line += f", {cost.peak_bytes / baseline.peak_bytes:.2f} times its memory"
    print(line, flush=True)


if __name__ == "__main__":
    main()

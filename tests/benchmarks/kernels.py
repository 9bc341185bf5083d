"""The kernels beside baseline (b), on the same tables and on one core."""

import time
from typing import NamedTuple

import numpy as np

from tests.benchmarks import per_table
from yearsleft_udfs.registry import UDFS
from yearsleft_udfs.sensitivity import INDICATORS

KERNELS = {udf.kernel.__name__: udf.kernel for udf in UDFS}
BATCH = 2048  # what DuckDB hands to a UDF
RATES_FROM = [0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.01]
RATES_TO = [0.011, 0.021, 0.051, 0.101, 0.151, 0.201, 0.301, 0.301]
TABLES = """
with tables as (
    select
        location, sex, year, list(age order by age) as ages, list(mx order by age) as mx,
        list(lx order by age) as lx, list(ex order by age) as ex
    from single_age_life_tables
    where source = $source and contains($locations, location) and year >= 1970
    group by all
    having min(mx) > 0 and max(age) = 110
),
people as (
    select
        location, sex, year, list(age order by age) as people_ages,
        list(population order by age) as people
    from single_age_population
    where source = $source and contains($locations, location)
    group by all
)
select tables.* exclude (location, sex, year), base.lx as base_lx, base.ex as base_ex,
    people_ages, people
from tables
join people using (location, sex, year)
join tables as base on (base.location, base.sex, base.year + 1)
    = (tables.location, tables.sex, tables.year)
order by tables.location, tables.sex, tables.year
limit $count
"""


class Comparison(NamedTuple):
    loop_seconds: float  # per table
    kernel_seconds: float
    ours: np.ndarray  # by table and result
    theirs: np.ndarray

    @property
    def difference(self):
        """The largest, relative where a value exceeds 1. Infinite if only one side has a value."""
        gaps = np.abs(self.ours - self.theirs) / np.maximum(np.abs(self.theirs), 1)
        is_missing_in_both = np.isnan(self.ours) & np.isnan(self.theirs)
        return np.nan_to_num(np.where(is_missing_in_both, 0, gaps), nan=np.inf, posinf=np.inf).max()


def read_tables(connection, source, locations, count=BATCH):
    found = connection.execute(
        TABLES, {"source": source, "locations": locations, "count": count}
    ).fetchnumpy()
    return {name: np.stack(lists).astype(float) for name, lists in found.items()}


def arguments(tables):
    ages, mx, lx, ex = (tables[name] for name in ("ages", "mx", "lx", "ex"))
    people = (tables["people_ages"], tables["people"])

    def each(value):
        return np.repeat(np.array([value], dtype=float), len(ages), axis=0)

    base = (ages, tables["base_lx"], tables["base_ex"])
    return {
        "age_at_ex": (ages, ex, each(15)),
        "ex_at_age": (ages, ex, each(42.5)),
        "poadr": (*people, each(70.3), each(20)),
        "median_age": people,
        "mean_remaining_years": (*people, ages, ex),
        "lifespan_variation": (ages, lx, ex),
        "modal_age": (ages, mx),
        "exposure_durations": (ages, mx, each(RATES_FROM), each(RATES_TO)),
        "estimate_shift_compression": (*base, ages, lx, ex, each(65)),
        "population_by_years_left": (*people, ages, lx, ex),
    }


def compare(tables, repeats=3):
    comparisons = {}
    for name, given in arguments(tables).items():
        count, loop = len(given[0]), getattr(per_table, name)
        loop_seconds, theirs = best_of(repeats, _each_table, loop, given)
        kernel_seconds, ours = best_of(repeats, KERNELS[name], *given)
        theirs = np.reshape(theirs, (count, -1))
        ours = np.column_stack(ours if isinstance(ours, tuple) else [ours])
        # A kernel may give diagnostics after the indicators.
        ours = ours[:, : theirs.shape[1]]
        comparisons[name] = Comparison(loop_seconds / count, kernel_seconds / count, ours, theirs)
    return comparisons


def compare_decompositions(tables, names=tuple(INDICATORS), looped=2):
    """Each table against the one half a batch on. The loop is too slow for more than a few."""
    is_plain = (tables["mx"][:, 0] < 0.017) & (tables["mx"].max(axis=1) < 1)
    ages, start = tables["ages"][is_plain], tables["mx"][is_plain]
    end, comparisons = np.roll(start, len(start) // 2, axis=0), {}
    for name in names:
        texts = [np.full(len(ages), text, dtype=object) for text in ("female", name)]
        few = ([name] * looped, ages[:looped], start[:looped], end[:looped])
        loop_seconds, theirs = best_of(1, _each_table, per_table.decompose, few)
        kernel_seconds, ours = best_of(1, KERNELS["decompose"], ages, start, end, *texts)
        comparisons[name] = Comparison(
            loop_seconds / looped, kernel_seconds / len(ages), ours[:looped], np.array(theirs)
        )
    return comparisons


def _each_table(function, given):
    return [function(*table) for table in zip(*given, strict=True)]


def best_of(repeats, function, *given):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function(*given)
        times.append(time.perf_counter() - start)
    return min(times), result

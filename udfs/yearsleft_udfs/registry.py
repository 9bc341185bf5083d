"""The kernels as DuckDB functions, each called once per Arrow batch of tables."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

import duckdb
import duckdb.func
import numpy as np
import pyarrow as pa

from yearsleft_udfs import (
    age_structure,
    arrow,
    cohorts,
    decomposition,
    expectancy,
    exposure,
    from_rates,
    graduation,
    irregularity,
    life_table,
    likely_exposures,
    mode,
    old_age,
    projection,
    ratio_changes,
    sampling_error,
    scenario_mortality,
    shift_compression,
    splines,
    variation,
    years_left,
)
from yearsleft_udfs.batches import lengths
from yearsleft_udfs.by_place import PlaceUdf

NUMBER = "DOUBLE"
TEXT = "VARCHAR"
LIST = "DOUBLE[]"
SURFACE = "DOUBLE[][]"

# Arguments come in groups. Lists in one group are equally long, and the first holds the ages.
A_NUMBER = (NUMBER,)
A_TEXT = (TEXT,)
A_LIST = (LIST,)
ONE_BY_AGE = (LIST, LIST)
TWO_BY_AGE = (LIST, LIST, LIST)
THREE_BY_AGE = (LIST, LIST, LIST, LIST)

EX_CURVE = "STRUCT(slopes DOUBLE[], highest_ex DOUBLE, age_of_highest_ex DOUBLE)"


def struct(result: type[NamedTuple], kind: str) -> str:
    """The SQL type of a kernel's named tuple whose fields are all of one kind."""
    return f"STRUCT({', '.join(f'{name} {kind}' for name in result._fields)})"


@dataclass(frozen=True)
class Udf:
    """A kernel under its own name."""

    kernel: Callable[..., Any]
    arguments: list[tuple[str, ...]]
    returns: str = NUMBER
    # Returned lists are as long as the last list argument, or with this as the first field.
    sets_own_length: bool = False
    # Where a STRUCT has no answer, its fields are NULL, or with this the whole of it.
    is_null_as_a_whole: bool = False
    # For the kernel's keyword-only parameters, which SQL does not pass.
    definitions: Mapping[str, float] = field(default_factory=dict)

    @property
    def argument_types(self) -> list[str]:
        return [kind for group in self.arguments for kind in group]

    @property
    def __signature__(self) -> inspect.Signature:
        # DuckDB counts a function's arguments by its signature.
        parameters = inspect.signature(self.kernel).parameters.values()
        return inspect.Signature([each for each in parameters if each.kind != each.KEYWORD_ONLY])

    def __call__(self, *columns: pa.ChunkedArray) -> pa.Array:
        remaining = iter(columns)
        arrays: list[Any] = []
        sizes = np.zeros(len(columns[0]), dtype=np.intp)
        for group in self.arguments:
            members = [next(remaining) for _ in group]
            if group in (A_NUMBER, A_TEXT):
                arrays.append((arrow.to_texts if group == A_TEXT else arrow.to_vector)(members[0]))
                continue
            convert = arrow.to_surfaces if SURFACE in group else arrow.to_matrices
            matrices, sizes = convert(members)
            if group in (ONE_BY_AGE, TWO_BY_AGE, THREE_BY_AGE):
                matrices = arrow.sorted_by_first(matrices)
            arrays.extend(matrices)
        taken = self.definitions.keys() & (self.kernel.__kwdefaults__ or {})
        result = self.kernel(*arrays, **{name: self.definitions[name] for name in taken})
        column = arrow.from_result(result, lengths(result[0]) if self.sets_own_length else sizes)
        return arrow.null_if_empty(column) if self.is_null_as_a_whole else column


UDFS = [
    Udf(
        from_rates.life_table,
        [ONE_BY_AGE, A_TEXT],
        struct(from_rates.LifeTable, LIST),
        is_null_as_a_whole=True,
    ),
    Udf(decomposition.decompose, [TWO_BY_AGE, A_TEXT, A_TEXT], LIST),
    Udf(decomposition.decompose_with, [TWO_BY_AGE, A_TEXT, A_TEXT, *[A_NUMBER] * 3], LIST),
    Udf(expectancy.age_at_ex, [ONE_BY_AGE, A_NUMBER]),
    Udf(expectancy.ex_at_age, [ONE_BY_AGE, A_NUMBER]),
    Udf(expectancy.prospective_age, [ONE_BY_AGE, A_NUMBER]),
    Udf(expectancy.ex_curve, [ONE_BY_AGE], EX_CURVE),
    Udf(age_structure.poadr, [ONE_BY_AGE, A_NUMBER, A_NUMBER]),
    Udf(age_structure.share_above, [ONE_BY_AGE, A_NUMBER]),
    Udf(age_structure.median_age, [ONE_BY_AGE]),
    Udf(age_structure.mean_remaining_years, [ONE_BY_AGE, ONE_BY_AGE]),
    Udf(age_structure.population_slopes, [ONE_BY_AGE], LIST),
    Udf(age_structure.female_share, [TWO_BY_AGE, A_LIST], LIST),
    Udf(old_age.kannisto_rates, [TWO_BY_AGE], LIST),
    Udf(old_age.smoothed_female_share, [TWO_BY_AGE], LIST),
    Udf(splines.monotone_spline, [ONE_BY_AGE, A_LIST], LIST),
    Udf(
        graduation.graduate_life_table,
        [TWO_BY_AGE],
        struct(graduation.SingleAgeTable, LIST),
        sets_own_length=True,
    ),
    Udf(
        graduation.graduate_population,
        [ONE_BY_AGE],
        struct(graduation.SingleAgePopulation, LIST),
        sets_own_length=True,
    ),
    Udf(
        shift_compression.estimate_shift_compression,
        [TWO_BY_AGE, TWO_BY_AGE, A_NUMBER],
        struct(shift_compression.Estimate, NUMBER),
    ),
    Udf(
        shift_compression.apply_shift_compression,
        [TWO_BY_AGE, *[A_NUMBER] * 4],
        struct(shift_compression.ShiftedTable, LIST),
    ),
    Udf(shift_compression.shift_at_age, [A_NUMBER] * 4),
    Udf(shift_compression.age_of_no_shift, [A_NUMBER] * 3),
    Udf(shift_compression.shifted_threshold, [ONE_BY_AGE, *[A_NUMBER] * 3]),
    Udf(ratio_changes.approximate_shifted_threshold, [TWO_BY_AGE, *[A_NUMBER] * 3]),
    Udf(
        ratio_changes.ratio_changes,
        [TWO_BY_AGE, TWO_BY_AGE, A_NUMBER, A_NUMBER],
        struct(ratio_changes.Changes, NUMBER),
    ),
    Udf(
        ratio_changes.first_order_effects,
        [TWO_BY_AGE, A_NUMBER, A_NUMBER],
        struct(ratio_changes.Effects, NUMBER),
    ),
    Udf(life_table.life_table_rates, [TWO_BY_AGE], struct(life_table.Rates, LIST)),
    Udf(life_table.remaining_life_sd, [TWO_BY_AGE], LIST),
    Udf(life_table.running_product, [A_LIST], LIST),
    Udf(life_table.sum_onwards, [A_LIST], LIST),
    Udf(old_age.kannisto_open_ex, [ONE_BY_AGE]),
    Udf(old_age.kannisto_open_ex_of_counts, [TWO_BY_AGE]),
    Udf(sampling_error.ex_se, [THREE_BY_AGE], LIST),
    Udf(sampling_error.age_at_ex_se, [THREE_BY_AGE, A_NUMBER]),
    Udf(likely_exposures.likely_exposures, [ONE_BY_AGE, ONE_BY_AGE], LIST),
    Udf(
        irregularity.irregular_rates,
        [TWO_BY_AGE, A_NUMBER],
        struct(irregularity.Irregularity, NUMBER),
    ),
    Udf(irregularity.irregular_population, [ONE_BY_AGE], struct(irregularity.Irregularity, NUMBER)),
    Udf(
        irregularity.mortality_by_band,
        [TWO_BY_AGE],
        struct(irregularity.Bands, LIST),
        sets_own_length=True,
    ),
    Udf(scenario_mortality.brass_rates, [TWO_BY_AGE, A_NUMBER], struct(life_table.Rates, LIST)),
    Udf(
        scenario_mortality.shifted_rates,
        [TWO_BY_AGE, *[A_NUMBER] * 3],
        struct(life_table.Rates, LIST),
    ),
    Udf(projection.survival_ratios, [TWO_BY_AGE], LIST),
    Udf(projection.project_population, [(SURFACE,) * 3, A_NUMBER], SURFACE),
    Udf(cohorts.cohort_life_table, [TWO_BY_AGE], struct(cohorts.CohortTable, LIST)),
    Udf(cohorts.gompertz_period_prospective_age, [A_NUMBER] * 5),
    Udf(cohorts.gompertz_cohort_prospective_age, [A_NUMBER] * 5),
    Udf(
        exposure.exposure_duration,
        [ONE_BY_AGE, A_NUMBER, A_NUMBER],
        struct(exposure.Duration, NUMBER),
    ),
    Udf(exposure.exposure_durations, [ONE_BY_AGE, A_LIST, A_LIST], struct(exposure.Duration, LIST)),
    Udf(mode.modal_age, [ONE_BY_AGE], struct(mode.Mode, NUMBER)),
    Udf(variation.lifespan_variation, [TWO_BY_AGE], struct(variation.Variation, NUMBER)),
    Udf(variation.e_dagger, [TWO_BY_AGE]),
    Udf(variation.keyfitz_h, [TWO_BY_AGE]),
    Udf(variation.gini, [TWO_BY_AGE]),
    Udf(variation.theil, [TWO_BY_AGE]),
    Udf(variation.iqr, [TWO_BY_AGE]),
    Udf(variation.c50, [TWO_BY_AGE]),
    Udf(variation.death_quantile, [TWO_BY_AGE, A_NUMBER]),
    Udf(variation.shortest_interval, [TWO_BY_AGE, A_NUMBER, A_NUMBER]),
    Udf(
        years_left.population_by_years_left,
        [ONE_BY_AGE, TWO_BY_AGE],
        struct(years_left.YearsLeft, LIST),
        sets_own_length=True,
    ),
]


def register(connection: duckdb.DuckDBPyConnection, **definitions: float) -> None:
    """Add every function to a connection and its cursors.

    Pass the root connection: DuckDB frees a function with the cursor that registered it, while
    other cursors can still call it. `working_age`, `old_age` and `remaining_years` set the
    definitions of ageing for the function decompose.
    """
    create_functions(connection, [replace(udf, definitions=definitions) for udf in UDFS])


def create_functions(connection: duckdb.DuckDBPyConnection, udfs: Iterable[Udf | PlaceUdf]) -> None:
    # duckdb.sqltype would open a database of its own, which every query would wait for.
    sqltype = cache(connection.sqltype)
    for udf in udfs:
        connection.create_function(
            udf.kernel.__name__,
            udf,
            [sqltype(name) for name in udf.argument_types],
            sqltype(udf.returns),
            type=duckdb.func.ARROW,
            null_handling=duckdb.func.SPECIAL,
        )

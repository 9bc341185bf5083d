"""The kernels as functions of Spark SQL, each called once per Arrow batch of tables."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import pyarrow as pa

from yearsleft_udfs.registry import LIST, NUMBER, SURFACE, TEXT, UDFS, Udf

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def register(spark: "SparkSession", **definitions: float) -> None:
    """Add every SQL function to a Spark session.

    They take arrays where DuckDB takes lists, and give the same results. The executors need
    yearsleft installed. `working_age`, `old_age` and `remaining_years` set the definitions of
    ageing for the function decompose.
    """
    from pyspark.sql.functions import arrow_udf

    for udf in UDFS:
        function = _converting(replace(udf, definitions=definitions))
        spark.udf.register(udf.kernel.__name__, arrow_udf(function, _spark_type(udf.returns)))


def _spark_type(kind: str) -> str:
    kind = re.sub(r"(\w+) (?=DOUBLE)", r"`\1`: ", kind)
    kind = kind.replace(SURFACE, f"ARRAY<{LIST}>").replace(LIST, f"ARRAY<{NUMBER}>")
    return kind.replace("(", "<").replace(")", ">")


def _converting(udf: Udf) -> Callable[..., pa.Array]:
    """Spark passes a Python function whatever it is given. DuckDB checks and casts it first."""
    name, kinds = udf.kernel.__name__, udf.argument_types

    def call(*columns: pa.Array) -> pa.Array:
        try:
            given = [_as(kind, column) for kind, column in zip(kinds, columns, strict=True)]
        except (TypeError, ValueError):
            found = ", ".join(str(column.type) for column in columns)
            expected = ", ".join(map(_spark_type, kinds)).replace(TEXT, "STRING")
            raise TypeError(f"{name} takes ({expected}), not ({found}).") from None
        return udf(*(pa.chunked_array([column]) for column in given))

    call.__name__ = name
    return call


def _as(kind: str, column: pa.Array) -> pa.Array:
    given, wanted = column.type, pa.string() if kind.startswith(TEXT) else pa.float64()
    for _ in range(kind.count("[]")):
        wanted = pa.list_(wanted)
    if given == wanted or pa.types.is_null(given):
        return column.cast(wanted)
    is_text = pa.types.is_string(given) or pa.types.is_large_string(given)
    if kind.endswith("[]") and (pa.types.is_list(given) or pa.types.is_large_list(given)):
        offsets = column.offsets.to_numpy().astype("int32")
        values = _as(kind.removesuffix("[]"), column.values)
        return pa.ListArray.from_arrays(offsets, values, mask=column.is_null())
    if kind == NUMBER and pa.types.is_decimal(given):
        # Arrow's own cast can miss the nearest double.
        return column.cast(pa.string()).cast(wanted)
    if kind == NUMBER and (pa.types.is_integer(given) or pa.types.is_floating(given)):
        return column.cast(wanted, safe=False)
    if is_text and kind in (NUMBER, TEXT):
        return column.cast(wanted)
    raise TypeError(kind)

"""The types that stand in for those whose values would not reach a Parquet file whole."""

import re

from yearsleft.exports.selection import quoted
from yearsleft.query.catalog import Column

STAND_INS = {
    # Arrow makes these a decimal too, but without noticing a number that does not fit.
    "HUGEINT": "DECIMAL(38,0)",
    "UHUGEINT": "DECIMAL(38,0)",
    # Arrow would drop the zone, write DuckDB's own bytes, or refuse.
    "TIME WITH TIME ZONE": "VARCHAR",
    "BIGNUM": "VARCHAR",
    "BIT": "VARCHAR",
    "VARIANT": "JSON",
    "INTERVAL": "VARCHAR",
    # Not every reader knows a column that has no type.
    '"NULL"': "VARCHAR",
}
# Such a type, also within a list or a struct. Quoted names and labels match only to be passed over.
TYPE = re.compile(rf"""(?<![^ (])({"|".join(STAND_INS)})(?=$|[,)\[])|"[^"]*"|'[^']*'""")


def parquet_type(column: Column) -> str:
    return TYPE.sub(lambda match: STAND_INS.get(match[1], match[0]), column.type)


def for_parquet(column: Column) -> str:
    """The DuckDB expression whose value is written."""
    name, kind = quoted(column), parquet_type(column)
    return name if kind == column.type else f"{name}::{kind}"

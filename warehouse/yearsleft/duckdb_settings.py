"""DuckDB's settings, for our own connections and for dbt's."""

import os
import re
from typing import Any

from yearsleft.errors import YearsleftError

DEFAULT_MEMORY_LIMIT = "1500MB"


def for_reading() -> dict[str, Any]:
    return {"autoinstall_known_extensions": False}


def for_writing() -> dict[str, Any]:
    return for_reading() | {
        # BI tools bundle DuckDB 1.x, which cannot read the default format of DuckDB 2.
        "storage_compatibility_version": "v1.0.0",
        # Otherwise every checkpoint writes small row groups again, to merge them.
        "max_vacuum_tasks": "0",
        "memory_limit": memory_limit(),
    }


def for_deriving() -> dict[str, Any]:
    # DuckDB's estimates for keys of four related columns are far off, and it would pair every two
    # years of a series. So joins run as they are written, with the right side held in memory.
    return for_writing() | {"disabled_optimizers": "join_order,build_side_probe_side"}


def memory_limit() -> str:
    limit = os.environ.get("YEARSLEFT_MEMORY_LIMIT", DEFAULT_MEMORY_LIMIT)
    if not re.fullmatch(r"\s*\d+(\.\d+)?\s*[KMGT]i?B?\s*", limit, re.IGNORECASE):
        raise YearsleftError(f"YEARSLEFT_MEMORY_LIMIT is {limit!r}, not a size such as 4GB.")
    return limit


def memory_limit_in_bytes() -> int:
    """As DuckDB counts them: 1KB is 1,000 bytes, and 1KiB is 1,024."""
    number, prefix, binary = re.findall(r"([\d.]+)\s*(\w)(I?)", memory_limit().upper())[0]
    return int(float(number) * (1024 if binary else 1000) ** ("KMGT".index(prefix) + 1))

"""The version of all that derived numbers depend on, apart from the data."""

import hashlib
import os
from importlib.metadata import version
from pathlib import Path

import yearsleft_udfs
from yearsleft.resources import DBT_PROJECT, MIGRATIONS

LIBRARIES = ("duckdb", "numpy", "scipy")


def code_version() -> str:
    """Changes with an upgrade or a setting that derived numbers depend on."""
    settings = [*map(version, LIBRARIES), os.environ.get("YEARSLEFT_EX_TOLERANCE", "")]
    fingerprint = hashlib.sha256(" ".join(settings).encode())
    for folder in (DBT_PROJECT, MIGRATIONS, Path(yearsleft_udfs.__file__).parent):
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            is_ours = name.parts[0] not in ("target", "logs") and not path.name.startswith(".")
            if is_ours and path.suffix in (".py", ".sql", ".yml", ".md", ".csv"):
                fingerprint.update(name.as_posix().encode() + path.read_bytes())
    return fingerprint.hexdigest()

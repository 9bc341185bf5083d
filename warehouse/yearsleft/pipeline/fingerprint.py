"""The version of all that derived numbers depend on."""

import hashlib
import json
import os
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

import duckdb

import yearsleft_udfs
from yearsleft.resources import DBT_PROJECT, MIGRATIONS

LIBRARIES = ("duckdb", "numpy", "scipy")
INPUTS = """
select concat_ws(
    ' ',
    (select md5(list(files order by file_id)::varchar) from raw.files),
    (select md5(list(scenarios order by name)::varchar) from raw.scenarios),
    (select md5(list(path order by name, location, sex)::varchar) from raw.scenario_paths as path),
    (select md5(list(forecasts order by name)::varchar) from raw.forecasts),
    (select md5(list(definitions order by name)::varchar) from raw.definitions)
)
"""


def code_version(project: Path = DBT_PROJECT, variables: Mapping[str, object] | None = None) -> str:
    """Changes with an upgrade, an edit of the dbt project, or a setting or variable of it."""
    settings = [
        *map(version, LIBRARIES),
        os.environ.get("YEARSLEFT_EX_TOLERANCE", ""),
        json.dumps(variables or {}, sort_keys=True, default=str),
    ]
    fingerprint = hashlib.sha256(" ".join(settings).encode())
    folders = [project / name for name in ("macros", "models", "seeds", "tests")]
    for folder in (*folders, MIGRATIONS, Path(yearsleft_udfs.__file__).parent):
        for path in sorted(folder.rglob("[!.]*")):
            if path.suffix in (".py", ".sql", ".yml", ".yaml", ".md", ".csv"):
                fingerprint.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    for path in sorted(set(project.glob("[!.]*.yml")) - {project / "profiles.yml"}):
        fingerprint.update(path.read_bytes())
    return fingerprint.hexdigest()


def inputs_version(connection: duckdb.DuckDBPyConnection) -> str:
    """Changes with all that is loaded or defined."""
    return str(connection.execute(INPUTS).fetchall()[0][0])

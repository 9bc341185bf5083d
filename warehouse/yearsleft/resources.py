"""Where the files that ship with the package are, and the names that it gives to inputs."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds these folders inside the package; a checkout has them at its top level.
_ROOT = _PACKAGE if (_PACKAGE / "dbt_project").is_dir() else _PACKAGE.parents[1]

DBT_PROJECT = _ROOT / "dbt_project"
MIGRATIONS = _ROOT / "migrations"
SAMPLE = _PACKAGE / "sample"
SAMPLE_SOURCE = "wpp2024_sample"
FRAME_PATH = "DataFrame"  # recorded for a DataFrame, in place of a file's path

"""Life tables and prospective ageing from HMD and UN WPP files, as SQL views in DuckDB."""

from typing import TYPE_CHECKING, Any

from yearsleft.errors import (
    BuildError,
    BusyError,
    DataTestError,
    InputError,
    StorageError,
    YearsleftError,
)
from yearsleft.querying import connect

if TYPE_CHECKING:
    from yearsleft.building import build

__all__ = [
    "BuildError",
    "BusyError",
    "DataTestError",
    "InputError",
    "StorageError",
    "YearsleftError",
    "build",
    "connect",
]


def __getattr__(name: str) -> Any:
    # Building needs SQLAlchemy, Alembic and the readers; a query should not wait for them.
    if name == "build":
        from yearsleft.building import build

        return build
    raise AttributeError(f"module 'yearsleft' has no attribute {name!r}")

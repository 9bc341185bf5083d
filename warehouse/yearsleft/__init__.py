"""Life tables and prospective ageing from HMD and UN WPP files, as SQL views in DuckDB."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from yearsleft.errors import (
    ArgumentError,
    BuildError,
    BusyError,
    DataTestError,
    InputError,
    StorageError,
    YearsleftError,
)
from yearsleft.query.connections import connect

if TYPE_CHECKING:
    from yearsleft.pipeline.building import build
    from yearsleft.pipeline.defining import define
    from yearsleft.pipeline.one_life_table import life_table
    from yearsleft.scenarios.api import forecast, remove_forecast, remove_scenario, scenario

__all__ = [
    "ArgumentError",
    "BuildError",
    "BusyError",
    "DataTestError",
    "InputError",
    "StorageError",
    "YearsleftError",
    "build",
    "connect",
    "define",
    "forecast",
    "life_table",
    "remove_forecast",
    "remove_scenario",
    "scenario",
]
# Building needs SQLAlchemy, Alembic and the readers; a query should not wait for them.
_IMPORTED_ON_USE = {
    "build": "yearsleft.pipeline.building",
    "define": "yearsleft.pipeline.defining",
    "forecast": "yearsleft.scenarios.api",
    "life_table": "yearsleft.pipeline.one_life_table",
    "remove_forecast": "yearsleft.scenarios.api",
    "remove_scenario": "yearsleft.scenarios.api",
    "scenario": "yearsleft.scenarios.api",
}


def __getattr__(name: str) -> Any:
    if name in _IMPORTED_ON_USE:
        return getattr(import_module(_IMPORTED_ON_USE[name]), name)
    raise AttributeError(f"module 'yearsleft' has no attribute {name!r}")

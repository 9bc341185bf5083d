"""The steps of a forecast as DuckDB functions. Only the dbt models call them."""

import duckdb

from yearsleft_udfs.by_place import PlaceUdf
from yearsleft_udfs.forecasting import central, fitting, intervals, trend
from yearsleft_udfs.registry import create_functions, register

KERNELS = (trend.recent_pace, fitting.fit_forecast, central.forecast_rates, intervals.forecast_fans)


def register_for_models(connection: duckdb.DuckDBPyConnection) -> None:
    """These, and all the functions that users have."""
    register(connection)
    create_functions(connection, map(PlaceUdf, KERNELS))

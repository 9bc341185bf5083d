"""The steps of a forecast as DuckDB functions. Only the dbt models call them."""

import duckdb

from yearsleft_udfs.by_place import PlaceUdf
from yearsleft_udfs.forecasting import central, fitting, intervals, trend
from yearsleft_udfs.registry import create_functions, register

UDFS = [
    PlaceUdf(trend.recent_pace),
    PlaceUdf(fitting.fit_forecast),
    PlaceUdf(central.forecast_rates),
    PlaceUdf(intervals.forecast_fans),
]


def register_for_models(connection: duckdb.DuckDBPyConnection) -> None:
    """These, and all the functions that users have."""
    register(connection)
    create_functions(connection, UDFS)

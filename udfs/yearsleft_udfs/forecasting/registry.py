"""The DuckDB functions that only the dbt models call, most of them the steps of a forecast."""

import duckdb

from yearsleft_udfs import stored_slopes
from yearsleft_udfs.by_place import PlaceUdf
from yearsleft_udfs.forecasting import central, fitting, intervals, trend
from yearsleft_udfs.registry import EX_CURVE, LIST, ONE_BY_AGE, Udf, create_functions, register

UDFS: list[Udf | PlaceUdf] = [
    Udf(stored_slopes.stored_ex_curve, [ONE_BY_AGE], EX_CURVE),
    Udf(stored_slopes.stored_population_slopes, [ONE_BY_AGE], LIST),
    PlaceUdf(trend.recent_pace),
    PlaceUdf(fitting.fit_forecast),
    PlaceUdf(central.forecast_rates),
    PlaceUdf(intervals.forecast_fans),
]


def register_for_models(connection: duckdb.DuckDBPyConnection) -> None:
    """These, and all the functions that users have."""
    register(connection)
    create_functions(connection, UDFS)

"""The dbt-duckdb plugin that gives models the UDFs. A profile names it under ``plugins``."""

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from yearsleft_udfs.forecasting.registry import register_for_models


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        register_for_models(conn)

"""The dbt-duckdb plugin that gives dbt our settings. dbt_project/profiles.yml names it."""

from typing import Any

from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin

from yearsleft import duckdb_settings


class Plugin(BasePlugin):
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        """A profile's own `config_options` win."""
        config.update(duckdb_settings.for_deriving() | config)

"""The dbt-duckdb plugin that makes dbt a writer in a home like any other. profiles.yml names it.

It gives dbt our settings and, unless a yearsleft command has done so, takes the home's lock and
gets the working database ready. The project's hooks reach `build_state` through its two functions.
"""

import atexit
import json
import os
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import duckdb
import yaml
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError

from yearsleft import duckdb_settings
from yearsleft.errors import BuildError, DataTestError, YearsleftError, explained, memory_advice
from yearsleft.home import Home
from yearsleft.pipeline import build_state
from yearsleft.pipeline.dbt_graph import Graph, Node
from yearsleft.pipeline.dbt_process import PARENT_HOLDS_LOCK
from yearsleft.progress import Progress
from yearsleft.storage import database_files, home_lock, run_history

# The commands whose hooks call `begin` and `finish`. macros/state/runs.sql lists them too.
RECORDED_COMMANDS = ("build", "run", "seed", "test")
SUCCESSES = ("success", "pass", "warn")
Step = Callable[[duckdb.DuckDBPyConnection, Any], list[str]]


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self._home = Home.at()
        self._is_alone = not os.environ.get(PARENT_HOLDS_LOCK)
        self._turn: ExitStack | None = None
        atexit.register(self._end_turn, BuildError("dbt stopped before the end of its run."))

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        """A profile's own `config_options` win."""
        try:
            working = self._home.working
            if creds.path != working.name and Path(creds.path).resolve() != working:
                raise YearsleftError(
                    f"The profile's path is {creds.path}, but the home is {self._home.root}. Write "
                    f"`path: {working.name}`, and choose the home with YEARSLEFT_HOME."
                )
            creds.path = str(working)
            config.update(duckdb_settings.for_deriving() | config)
            if self._is_alone:
                self._prepare()
        except (YearsleftError, OSError) as error:
            self._end_turn(error)
            raise DbtRuntimeError(str(explained(error))) from error

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        _use_small_row_groups(conn, self._home.working)
        if not _is_recorded() and not run_history.is_dbt_itself():
            # No hook ends this turn, and a program that calls dbt may live on. From here, DuckDB's
            # own lock keeps other writers out.
            self._end_turn()
        for name, step in (("begin", self._begin), ("finish", self._finish)):
            function = self._as_function(conn, step)
            conn.create_function(f"yearsleft_{name}", function, [str], str, side_effects=True)

    def _prepare(self) -> None:
        # Alembic takes a second to import, which a build by yearsleft need not wait for again.
        from yearsleft.storage import working_database

        if not self._home.build.exists():
            working_database.require(self._home)
        self._take_turn()
        working_database.prepare(self._home, Progress())

    def _take_turn(self) -> None:
        if self._is_alone and self._turn is None:
            self._turn = ExitStack()
            self._turn.enter_context(home_lock.held(self._home, Progress()))
            if _is_recorded():
                self._turn.enter_context(run_history.recorded(self._home))

    def _end_turn(self, failure: Exception | None = None) -> None:
        turn, self._turn = self._turn, None
        # The history takes a run's outcome from what is raised.
        with suppress(YearsleftError), turn or ExitStack():
            if failure:
                raise explained(failure)

    def _as_function(self, root: duckdb.DuckDBPyConnection, step: Step) -> Callable[[str], str]:
        """From JSON to JSON, in one transaction. A hook logs the lines, or raises the error."""

        def function(request: str) -> str:
            try:
                with root.cursor() as connection:
                    connection.begin()
                    lines = step(connection, json.loads(request))
                    connection.commit()
            except (YearsleftError, duckdb.Error) as error:
                self._end_turn(error)
                return json.dumps({"error": str(explained(error))})
            return json.dumps({"lines": lines})

        return function

    def _begin(self, connection: duckdb.DuckDBPyConnection, request: Any) -> list[str]:
        self._take_turn()  # again, where one process runs dbt twice
        self._run = build_state.Run(
            Graph({key: Node(**node) for key, node in request["nodes"].items()}),
            frozenset(request["selected"] & request["nodes"].keys()),
            Path(request["project"]).resolve(),
            yaml.safe_load(request["variables"]),
            request["is_full_refresh"],
            request["is_cut_short"],
        )
        return build_state.begin(connection, self._run)

    def _finish(self, connection: duckdb.DuckDBPyConnection, results: Any) -> list[str]:
        ran = [result for result in results if result["status"] not in ("skipped", "no-op")]
        failed = [result for result in ran if result["status"] not in SUCCESSES]
        succeeded = {result["node"]: result["status"] in SUCCESSES for result in ran}
        left = build_state.finish(connection, self._run, succeeded)
        kind = DataTestError if any(each["status"] == "fail" for each in failed) else BuildError
        causes = "\n".join(f"{each['node']}: {each['message']}" for each in failed)
        self._end_turn(kind(causes) if failed else None)
        if left:
            said = f"Models and tests still to run: {left}. `yearsleft publish` runs them first."
        else:
            said = "All is derived and tested. `yearsleft publish` publishes it."
        return [*filter(None, [memory_advice(causes)]), said]


def _use_small_row_groups(connection: duckdb.DuckDBPyConnection, file: Path) -> None:
    """Only ATTACH takes this setting, so the file is opened again under the name that it had."""
    connection.execute(f"attach ':memory:' as scratch; use scratch; detach {file.stem}")
    database_files.attach_for_writing(connection, file, file.stem)
    connection.execute(f"use {file.stem}; detach scratch")


def _is_recorded() -> bool:
    flags = get_flags()  # type: ignore[no-untyped-call]
    return getattr(flags, "WHICH", "") in RECORDED_COMMANDS

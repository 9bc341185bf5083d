"""The command line. Each command imports what it needs, so that a query starts quickly."""

import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click
import duckdb

from yearsleft.cli import build, define, download, export, forecast, load, query, report, scenario
from yearsleft.cli.options import examples
from yearsleft.errors import YearsleftError, explained, is_interruption

EXPECTED = (YearsleftError, duckdb.Error, OSError, MemoryError)
# These have something to take back. SIGTERM ends the others at once, even within a long query.
WRITERS = ("demo", "build", "publish", "load", "unload", "scenario", "forecast", "define", "dbt")


@contextmanager
def _interrupted_by_sigterm() -> Iterator[None]:
    """A scheduler's signal unwinds a command as Ctrl-C does."""

    def interrupt(*_: object) -> None:
        # `timeout` sends it twice, and the second must not cut the clearing up short.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        raise KeyboardInterrupt

    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


class Commands(click.Group):
    """Shows failures that the user can act on as one message, with no traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # as after `| head`, which click ends quietly
        except BaseException as error:
            if not isinstance(error, EXPECTED) and not is_interruption(error):
                raise
            failure = explained(error)
            click.ClickException(str(failure)).show()
            ctx.exit(failure.exit_code)


@click.group(
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=examples(
        "yearsleft demo",
        "yearsleft build hmd_countries.zip wpp/",
        "yearsleft query \"select * from ageing where location = 'JPN' and year = 2020\"",
    ),
)
@click.version_option(package_name="yearsleft")
@click.pass_context
def main(context: click.Context) -> None:
    """HMD and UN WPP files in, life tables and prospective ageing out, as SQL views in DuckDB."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The locale's encoding may lack the letters of a place's name.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    if context.invoked_subcommand in WRITERS:
        context.with_resource(_interrupted_by_sigterm())


for command in (
    build.demo,
    download.download,
    build.build,
    query.query,
    report.report,
    scenario.scenario,
    forecast.forecast,
    define.define,
    export.export,
    report.reproduce,
    build.status,
    load.inspect,
    load.load,
    load.unload,
    build.publish,
    build.dbt,
):
    main.add_command(command)

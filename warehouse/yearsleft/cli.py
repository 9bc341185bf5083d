"""The command line. Each command imports what it needs, so that a query starts quickly."""

import io
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
import duckdb

from yearsleft import formats
from yearsleft.errors import YearsleftError
from yearsleft.home import DEFAULT_HOME, Home
from yearsleft.querying import connect
from yearsleft.resources import SAMPLE, SAMPLE_SOURCE

if TYPE_CHECKING:
    from yearsleft.loading import LoadSummary

Command = TypeVar("Command", bound=Callable[..., None])


class Commands(click.Group):
    """Shows failures that the user can act on as one message, with no traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (YearsleftError, duckdb.Error) as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # as after `| head`, which click ends quietly
        except OSError as error:
            raise click.ClickException(f"{error.filename or ''}: {error.strerror}.") from error


def examples(*lines: str) -> str:
    return "\n  ".join(["\b\nExamples:", *lines])


home_option = click.option(
    "--home",
    metavar="DIR",
    callback=lambda _context, _option, value: Home.at(value),
    help=f"The warehouse's folder. Default: $YEARSLEFT_HOME, else ./{DEFAULT_HOME}",
)


def reading_options(command: Command) -> Command:
    for option in (
        click.option(
            "--sex",
            type=click.Choice(["female", "male", "both"], case_sensitive=False),
            help="The sex of life tables that do not state theirs.",
        ),
        click.option("--location", metavar="CODE", help="The place, for files that name none."),
        click.option("--source", metavar="NAME", help="File the data under this source."),
    ):
        command = option(command)
    return command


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
def main() -> None:
    """HMD and UN WPP files in, life tables and prospective ageing out, as SQL views in DuckDB."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The locale's encoding may lack the letters of a place's name.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


@main.command(epilog=examples("yearsleft demo", "yearsleft demo --home playground"))
@home_option
def demo(home: Home) -> None:
    """Build from the bundled WPP 2024 sample, and show a result."""
    from yearsleft import demo

    _build(sorted(SAMPLE.glob("*.csv.gz")), home, source=SAMPLE_SOURCE)
    click.echo(err=True)
    click.echo(demo.result(home))
    click.echo(f"\n{demo.next_steps(home)}", err=True)


@main.command(
    epilog=examples(
        "yearsleft build hmd_countries.zip wpp/",
        "yearsleft build WPP2024_Life_Table_Abridged_Medium_1950-2023.csv.gz",
        "yearsleft build table.txt --location SWE --sex female",
    )
)
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@reading_options
@home_option
def build(paths: tuple[str, ...], home: Home, **options: Any) -> None:
    """Load files, folders and zips, derive, test and publish.

    What was loaded before stays. If a file is refused or a test fails, nothing changes.
    """
    _build(paths, home, **options)


@main.command(epilog=examples("yearsleft load SWE/ NOR/ && yearsleft publish"))
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@reading_options
@home_option
def load(paths: tuple[str, ...], home: Home, **options: str | None) -> None:
    """Load files, folders and zips, without publishing."""
    from yearsleft import building
    from yearsleft.readers.contract import Options

    files = building.load(home, paths, Options(**options))
    _say_loaded(files)
    if files.loaded:
        click.echo("Run `yearsleft publish` to see them in the views.", err=True)


@main.command(epilog=examples("yearsleft unload wpp2024_sample", "yearsleft unload downloads/SWE"))
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@home_option
def unload(names: tuple[str, ...], home: Home) -> None:
    """Take out a source or files, without publishing.

    A name is a source, a path, a file name or a checksum. What the files had replaced comes back.
    """
    from yearsleft import building

    count = len(building.unload(home, names))
    click.echo(f"Unloaded {_files(count)}. Run `yearsleft publish` to update the views.", err=True)


@main.command(epilog=examples("yearsleft publish"))
@home_option
def publish(home: Home) -> None:
    """Derive, test and publish what is loaded."""
    _build([], home)


@main.command(
    epilog=examples(
        "yearsleft query \"select year, poadr from ageing where location = 'JPN'\"",
        'yearsleft query "from prospective_ageing(remaining_years := 10)" --format csv > ten.csv',
        'yearsleft query "select age_at_ex([60, 65, 70], [21, 17, 13.5], 15)"',
    )
)
@click.argument("sql")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(formats.WRITERS)),
    default="table",
    help=f"A table is rounded and stops at {formats.TABLE_ROWS:,} rows; csv and json are complete.",
)
@home_option
def query(sql: str, format_name: str, home: Home) -> None:
    """Query the published warehouse, with the UDFs at hand."""
    with connect(home.root) as connection:
        if not connection.extract_statements(sql):
            raise YearsleftError("The query is empty.")
        # DuckDB would draw it on standard output, among the results.
        connection.execute("set enable_progress_bar = false")
        formats.WRITERS[format_name](connection.execute(sql), sys.stdout)


@main.command(epilog=examples("yearsleft status", "yearsleft status --files"))
@click.option("--files", "list_files", is_flag=True, help="List every loaded file too.")
@home_option
def status(list_files: bool, home: Home) -> None:
    """Show what is loaded, what is published and what is wrong."""
    from yearsleft.status import report

    click.echo(report(home, list_files))


@main.command(
    context_settings={"ignore_unknown_options": True},
    epilog=examples("yearsleft dbt test", "yearsleft dbt ls --select +ageing"),
)
@click.argument("arguments", metavar="ARGS...", nargs=-1, type=click.UNPROCESSED)
@home_option
def dbt(arguments: tuple[str, ...], home: Home) -> None:
    """Run dbt itself on the working database. It publishes nothing."""
    from yearsleft import dbt_process, working
    from yearsleft.progress import Progress

    if {"--version", "-V", "-v"} & set(arguments):
        # dbt would ask the network for its latest version.
        click.echo("\n".join(f"{name} {version(name)}" for name in ("dbt-core", "dbt-duckdb")))
        return
    # Serving the docs runs until it is stopped, and touches no database.
    with nullcontext() if arguments[:2] == ("docs", "serve") else working.locked(home, Progress()):
        sys.exit(dbt_process.run(home, arguments))


def _build(paths: Sequence[str | Path], home: Home, **options: Any) -> None:
    from yearsleft import building
    from yearsleft.status import overview

    start = time.monotonic()
    summary = building.build(paths, home.root, **options)
    if paths:
        _say_loaded(summary.files)
    click.echo(
        f"Published {summary.published} in {time.monotonic() - start:.0f} s; "
        f"{summary.tests_passed} data tests passed.\n\n{overview(summary.published)}",
        err=True,
    )


def _say_loaded(files: "LoadSummary") -> None:
    lines = [f"Loaded {_files(len(files.loaded))}."]
    if files.already_loaded:
        lines[0] += f" Already loaded: {_files(len(files.already_loaded))}."
    for kind, paths in files.passed_over.items():
        names = ", ".join(sorted({Path(path).name for path in paths})[:3])
        lines.append(f"Passed over {_files(len(paths))}: {kind}, such as {names}.")
    click.echo("\n".join(lines + files.notes), err=True)


def _files(count: int) -> str:
    return f"{count:,} file{'' if count == 1 else 's'}"

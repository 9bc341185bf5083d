"""The commands that derive and publish, and that tell how it went."""

import json
import sys
import time
from collections.abc import Sequence
from contextlib import nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yearsleft.cli.load import reading_options, say_loaded, this_command
from yearsleft.cli.options import examples, home_option, scheduling_options
from yearsleft.errors import BuildError, YearsleftError, explained
from yearsleft.home import Home
from yearsleft.resources import SAMPLE, SAMPLE_SOURCE
from yearsleft.storage import run_history

if TYPE_CHECKING:
    from yearsleft.pipeline.building import BuildSummary

full_refresh_option = click.option(
    "--full-refresh", is_flag=True, help="Derive everything again, changed or not."
)


@click.command(epilog=examples("yearsleft demo", "yearsleft demo --home playground"))
@home_option
def demo(home: Home) -> None:
    """Build from the bundled WPP 2024 sample, and show a result."""
    from yearsleft.cli import demo_result
    from yearsleft.pipeline import building

    # The result comes first. The warnings get one sentence after it.
    building.build(sorted(SAMPLE.glob("*.csv.gz")), home.root, source=SAMPLE_SOURCE, warn=False)
    click.echo(demo_result.result(home))
    click.echo(f"\n{demo_result.next_steps(home)}", err=True)


@click.command(
    epilog=examples(
        "yearsleft build hmd_countries.zip wpp/",
        "yearsleft build WPP2024_Life_Table_Abridged_Medium_1950-2023.csv.gz",
        "yearsleft build table.txt --location SWE --sex female",
        "yearsleft build incoming/ --json --wait 600",
    )
)
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@reading_options
@scheduling_options
@full_refresh_option
@home_option
def build(paths: tuple[str, ...], home: Home, **options: Any) -> None:
    """Load files, folders and zips, derive, test and publish.

    What was loaded before stays. If a file is refused or a test fails, nothing changes.
    """
    _build(paths, home, **options, command=this_command(home))


@click.command(epilog=examples("yearsleft publish"))
@scheduling_options
@full_refresh_option
@home_option
def publish(home: Home, **options: Any) -> None:
    """Derive, test and publish what is loaded.

    After a whole `dbt build` that succeeded, this only copies. Otherwise it does what is left.
    """
    _build([], home, **options)


@click.command(epilog=examples("yearsleft status", "yearsleft status --files"))
@click.option("--files", "list_files", is_flag=True, help="List every loaded file too.")
@click.option("--runs", "all_runs", is_flag=True, help="List all recorded runs, not the latest.")
@home_option
def status(list_files: bool, all_runs: bool, home: Home) -> None:
    """Show what is loaded, what is published, what is wrong, and the latest runs."""
    from yearsleft.cli.status_report import report

    click.echo(report(home, list_files, all_runs))


@click.command(
    context_settings={"ignore_unknown_options": True},
    epilog=examples("yearsleft dbt test", "yearsleft dbt ls --select +ageing"),
)
@click.argument("arguments", metavar="ARGS...", nargs=-1, type=click.UNPROCESSED)
@home_option
def dbt(arguments: tuple[str, ...], home: Home) -> None:
    """Run dbt itself on the working database. It publishes nothing."""
    from yearsleft.pipeline import dbt_process
    from yearsleft.progress import Progress
    from yearsleft.storage import working_database

    if {"--version", "-V", "-v"} & set(arguments):
        # dbt would ask the network for its latest version.
        click.echo("\n".join(f"{name} {version(name)}" for name in ("dbt-core", "dbt-duckdb")))
        return
    # Serving the docs runs until it is stopped, and touches no database.
    with (
        nullcontext()
        if arguments[:2] == ("docs", "serve")
        else working_database.locked(home, Progress())
    ):
        if code := dbt_process.run(home, arguments):
            failure = BuildError(f"dbt ended with code {code}.")
            failure.exit_code = code
            raise failure


def _build(
    paths: Sequence[str | Path],
    home: Home,
    as_json: bool = False,
    verbose: bool = False,
    **options: Any,
) -> None:
    started, start = run_history.now(), time.monotonic()
    try:
        # These take a second or two, in which a signal must get its summary too.
        from yearsleft.pipeline import dbt_process

        with dbt_process.starting_early(home):
            from yearsleft.cli.status_report import overview
            from yearsleft.pipeline import building

            summary = building.build(paths, home.root, **options)
    except BaseException as error:
        if as_json:
            _print_json(explained(error), started, time.monotonic() - start)
        raise
    seconds = time.monotonic() - start
    # cron mails whatever a job prints, so off a terminal only what needs a look is said.
    verbose = verbose or sys.stderr.isatty()
    if paths and (verbose or summary.files.notes or summary.files.passed_over):
        say_loaded(summary.files)
    if verbose:
        click.echo(
            f"Published {summary.published} in {seconds:.0f} s; "
            f"{summary.tests_passed} data tests passed.\n\n{overview(summary.published)}",
            err=True,
        )
    if as_json:
        _print_json(summary, started, seconds)


def _print_json(result: "BuildSummary | YearsleftError", started: str, seconds: float) -> None:
    """One line, with the same keys whatever the outcome."""
    from yearsleft.query import data_issues

    record: dict[str, Any] = {
        "outcome": run_history.OK,
        "exit_code": 0,
        "error": None,
        "started": started,
        "seconds": round(seconds, 1),
        **dict.fromkeys(["published", "tests_passed", "files", "notes", "warnings"]),
    }
    if isinstance(result, YearsleftError):
        record.update(outcome=result.outcome, exit_code=result.exit_code, error=str(result))
    else:
        record.update(
            published=str(result.published),
            tests_passed=result.tests_passed,
            files={
                "loaded": list(result.files.loaded.values()),
                "already_loaded": result.files.already_loaded,
                "passed_over": result.files.passed_over,
            },
            notes=[*result.notes, *result.files.notes],
            warnings=data_issues.warnings(result.published),
        )
    click.echo(json.dumps(record))

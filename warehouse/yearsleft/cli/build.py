"""The commands that derive and publish, and that tell how it went."""

import json
import shlex
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yearsleft.cli.load import reading_options, say_loaded, this_command
from yearsleft.cli.options import examples, home_option, scheduling_options
from yearsleft.errors import BuildError, YearsleftError, explained
from yearsleft.home import Home
from yearsleft.resources import SAMPLE, SAMPLE_SOURCE
from yearsleft.spark import SHARE_ROWS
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
        "yearsleft build areas.parquet --spark 'local[4]' --output views",
    )
)
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@reading_options
@scheduling_options
@full_refresh_option
@click.option(
    "--spark",
    "master",
    metavar="MASTER",
    help="Share long tables out by place among the tasks of this Spark master, such as local[4].",
)
@click.option(
    "--output",
    metavar="DIR",
    help="With --spark, the folder for the views. Each becomes a Parquet data set.",
)
@click.option(
    "--share-rows",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"With --spark, about how many rows one task takes at most. Default: {SHARE_ROWS:,}.",
)
@home_option
def build(
    paths: tuple[str, ...],
    home: Home,
    master: str | None,
    output: str | None,
    share_rows: int | None,
    **options: Any,
) -> None:
    """Load files, folders and zips, derive, test and publish.

    What was loaded before stays. If a file is refused or a test fails, nothing changes.

    With --spark, only the given files are built, into --output. The warehouse is not changed.
    """
    command = this_command(home)
    if master is None:
        if output is not None or share_rows:
            raise click.UsageError(
                "--output and --share-rows go with --spark MASTER. Without Spark, build first, "
                "and then run `yearsleft export parquet DIR`."
            )
        _build(paths, home, **options, command=command)
    elif not (master and output and paths):
        raise click.UsageError("Write it as: yearsleft build PATH ... --spark MASTER --output DIR")
    else:
        command += f" {shlex.join(['--spark', master, '--output', output])}"
        # Such a build always derives everything, and takes no lock in the home.
        del options["full_refresh"], options["wait"]
        size = share_rows or SHARE_ROWS
        _build_with_spark(paths, home, master, Path(output), size, **options, command=command)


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
    with _summarised(as_json) as succeed:
        # These take a second or two, in which a signal must get its summary too.
        from yearsleft.pipeline import dbt_process

        with dbt_process.starting_early(home):
            from yearsleft.cli.status_report import overview
            from yearsleft.pipeline import building
            from yearsleft.query import data_issues

            summary = building.build(paths, home.root, **options)
        succeed(
            summary,
            verbose,
            lambda: overview(summary.published),
            lambda: data_issues.warnings(summary.published),
        )


def _build_with_spark(
    paths: Sequence[str],
    home: Home,
    master: str,
    output: Path,
    share_rows: int,
    as_json: bool,
    verbose: bool,
    **reading: Any,
) -> None:
    with _summarised(as_json) as succeed:
        from yearsleft.readers.contract import Options
        from yearsleft.spark import building

        built = building.build(paths, Options(**reading), home, master, output, share_rows)
        succeed(built.summary, verbose, built.overview, lambda: built.warnings)


@contextmanager
def _summarised(as_json: bool) -> Iterator[Callable[..., None]]:
    """Gives a function to report a success with. With --json, a failure is summarised too."""
    started, start = run_history.now(), time.monotonic()

    def succeed(
        summary: "BuildSummary",
        verbose: bool,
        overview: Callable[[], str],
        warnings: Callable[[], list[dict[str, Any]]],
    ) -> None:
        seconds, files = time.monotonic() - start, summary.files
        # cron mails whatever a job prints, so off a terminal only what needs a look is said.
        verbose = verbose or sys.stderr.isatty()
        if files.notes or files.passed_over or (verbose and (files.loaded or files.already_loaded)):
            say_loaded(files)
        if verbose:
            click.echo(
                f"Published {summary.published} in {seconds:.0f} s; "
                f"{summary.tests_passed} data tests passed.\n\n{overview()}",
                err=True,
            )
        if as_json:
            _print_json(summary, started, seconds, warnings())

    try:
        yield succeed
    except BaseException as error:
        if as_json:
            _print_json(explained(error), started, time.monotonic() - start)
        raise


def _print_json(
    result: "BuildSummary | YearsleftError",
    started: str,
    seconds: float,
    warnings: Sequence[dict[str, Any]] = (),
) -> None:
    """One line, with the same keys whatever the outcome."""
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
            warnings=warnings,
        )
    click.echo(json.dumps(record))

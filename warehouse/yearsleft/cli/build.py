"""The commands that derive and publish, and that tell how it went."""

import sys
import time
from collections.abc import Sequence
from contextlib import nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import Any

import click

from yearsleft.cli.load import reading_options, say_loaded
from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home
from yearsleft.resources import SAMPLE, SAMPLE_SOURCE


@click.command(epilog=examples("yearsleft demo", "yearsleft demo --home playground"))
@home_option
def demo(home: Home) -> None:
    """Build from the bundled WPP 2024 sample, and show a result."""
    from yearsleft import demo

    _build(sorted(SAMPLE.glob("*.csv.gz")), home, source=SAMPLE_SOURCE)
    click.echo(err=True)
    click.echo(demo.result(home))
    click.echo(f"\n{demo.next_steps(home)}", err=True)


@click.command(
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


@click.command(epilog=examples("yearsleft publish"))
@home_option
def publish(home: Home) -> None:
    """Derive, test and publish what is loaded."""
    _build([], home)


@click.command(epilog=examples("yearsleft status", "yearsleft status --files"))
@click.option("--files", "list_files", is_flag=True, help="List every loaded file too.")
@home_option
def status(list_files: bool, home: Home) -> None:
    """Show what is loaded, what is published and what is wrong."""
    from yearsleft.status import report

    click.echo(report(home, list_files))


@click.command(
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
        say_loaded(summary.files)
    click.echo(
        f"Published {summary.published} in {time.monotonic() - start:.0f} s; "
        f"{summary.tests_passed} data tests passed.\n\n{overview(summary.published)}",
        err=True,
    )

"""The commands that copy the published views to where many can read them."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home
from yearsleft.inert_text import printable

if TYPE_CHECKING:
    from yearsleft.exports.selection import Exported

ADDRESS = re.compile(r"://|password\s*=|:\S*@")


class Discreet(click.Group):
    """click repeats an argument that it cannot place, and that may be part of a password."""

    def invoke(self, ctx: click.Context) -> Any:
        has_address = any(map(ADDRESS.search, ctx.args))
        try:
            return super().invoke(ctx)
        except click.UsageError as error:
            if ADDRESS.search(error.message) or (has_address and "extra arg" in error.message):
                message = "An argument is out of place. A URL follows `export postgres`, in quotes."
                raise click.UsageError(message, error.ctx) from None
            raise


@click.group(
    cls=Discreet,
    epilog=examples(
        "yearsleft export postgres postgresql://loader@db.example.org/demography",
        "yearsleft export parquet shared/yearsleft --home warehouse",
    ),
)
def export() -> None:
    """Copy the published views to PostgreSQL or to Parquet files."""


def _choice_options(command: Callable[..., None]) -> Callable[..., None]:
    for flag, name, metavar, what in (
        (
            "--query",
            "queries",
            "NAME=SQL",
            "Also export the result of this SELECT, under this name. --source and --location "
            "filter the rows of the result, if it has that column.",
        ),
        ("--location", "locations", "CODE", "Export only this location."),
        ("--source", "sources", "NAME", "Export only this source."),
        ("--skip-view", "skipped_views", "NAME", "Leave this view out."),
        ("--view", "views", "NAME", "Export only this view."),
    ):
        option = click.option(
            flag, name, metavar=metavar, multiple=True, help=f"{what} Can be repeated."
        )
        command = option(command)
    return command


@export.command(
    epilog=examples(
        "yearsleft export postgres postgresql://loader@db.example.org/demography",
        'yearsleft export postgres "$URL" --schema ageing --view ageing --view locations',
        'yearsleft export postgres "$URL" --query "pension=from prospective_ageing(10)"',
    )
)
@click.argument("url")
@click.option(
    "--schema",
    metavar="NAME",
    help="The schema to write to. It is created if missing. Default: the role's own, "
    "usually public.",
)
@click.option(
    "--wait",
    metavar="SECONDS",
    type=click.IntRange(1, 86_400),
    default=60,
    help="How long to wait for a table that another transaction has locked. Default: 60.",
)
@_choice_options
@home_option
def postgres(url: str, schema: str | None, wait: int, home: Home, **choice: Any) -> None:
    """Copy the views into tables, and switch to the new rows in one transaction.

    Grants and your own views on the tables stay. Give the password in PGPASSWORD or ~/.pgpass,
    since other users of a machine can see a command line.
    """
    from yearsleft.exports.postgres import export
    from yearsleft.exports.selection import Choice

    _sum_up(export(home, url, Choice(**choice), schema, wait, _say))


@export.command(
    epilog=examples(
        "yearsleft export parquet shared/yearsleft",
        "yearsleft export parquet small --source hmd --skip-view remaining_lifespan",
        'yearsleft export parquet shared/yearsleft --query "pension=from prospective_ageing(10)"',
    )
)
@click.argument("folder", metavar="DIR")
@_choice_options
@home_option
def parquet(folder: str, home: Home, **choice: Any) -> None:
    """Write one Parquet file per view, and replace the folder only once all are complete."""
    from yearsleft.exports.parquet import export
    from yearsleft.exports.selection import Choice

    if "://" in folder:
        raise click.UsageError("DIR is a folder on this machine, not a URL.")
    _sum_up(export(home, Path(folder).expanduser(), Choice(**choice), _say))


def _say(message: str) -> None:
    click.echo(printable(message), err=True)


def _sum_up(exported: "Exported") -> None:
    _say(f"Exported {sum(exported.rows.values()):,} rows to {exported.place}.")
    if exported.left:
        _say(f"Still as an earlier export left them: {', '.join(exported.left)}.")


# A command that has a name in this module would be offered by itself too.
del postgres, parquet

"""The command that sets the definitions of ageing."""

from typing import Any

import click

from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home
from yearsleft.query import definitions
from yearsleft.query.connections import connect


@click.command(
    epilog=examples(
        "yearsleft define",
        "yearsleft define --remaining-years 10 --working-age 15",
        "yearsleft define --reset",
    )
)
@click.option("--working-age", type=int, metavar="AGE", help="Where working age starts.")
@click.option("--old-age", type=int, metavar="AGE", help="Where conventional old age starts.")
@click.option(
    "--remaining-years",
    type=float,
    metavar="YEARS",
    help="The years left at which prospective old age starts.",
)
@click.option(
    "--standard-year",
    type=int,
    metavar="YEAR",
    help="The year whose life table is the standard for the prospective median age.",
)
@click.option("--reset", is_flag=True, help="Put those that are not given back to their defaults.")
@home_option
def define(home: Home, reset: bool, **given: Any) -> None:
    """Set the definitions of ageing for this warehouse, and publish it with them.

    They stay until you change them. Without options, show those that are published.
    """
    if reset or any(value is not None for value in given.values()):
        from yearsleft.pipeline import defining

        values: dict[str, Any] = defining.define(**given, reset=reset, home=home.root)
        in_force = definitions.Definitions(**values)
    else:
        with connect(home.root) as connection:
            in_force = definitions.published(connection)
    click.echo(f"In this warehouse, {in_force}.")

"""The command that asks what ageing looks like under other mortality."""

from typing import Any

import click

from yearsleft.cli import derived_sources
from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home
from yearsleft.query.connections import connect
from yearsleft.query.text_formats import as_table
from yearsleft.scenarios.definition import DEFAULT_UNTIL

LISTING = """
select
    source as scenario, base, until_year as until,
    (select count(*) from locations where source = scenarios.source) as locations, description
from scenarios
where source = coalesce(?, source)
order by source
"""


@click.command(
    epilog=examples(
        "yearsleft scenario faster --from wpp2019 --start 2020 --e0-gain 0.2",
        "yearsleft scenario ours --from wpp2019 --start 2020 --e0-path e0.csv --location USA",
        "yearsleft scenario later --from hmd --start 2015 --shift 0.15 --compression 0.001",
        "yearsleft scenario --list",
        "yearsleft scenario faster --remove",
    )
)
@click.argument("name", required=False)
@derived_sources.base_option
@click.option(
    "--start",
    type=int,
    metavar="YEAR",
    help="The first year in which the scenario's mortality applies.",
)
@click.option(
    "--until",
    type=int,
    metavar="YEAR",
    help=f"The last year shown. Default: {DEFAULT_UNTIL}, or the end of the path.",
)
@derived_sources.location_option
@click.option(
    "--e0-gain",
    type=float,
    metavar="YEARS",
    help="Let life expectancy at birth gain so many years each year.",
)
@click.option(
    "--e0-path",
    metavar="FILE",
    help="Let life expectancy at birth follow a table with the columns year and e0.",
)
@click.option(
    "--constant", is_flag=True, help="Hold mortality constant at its level before the start."
)
@click.option(
    "--shift", type=float, metavar="YEARS", help="Move adult deaths so many years later each year."
)
@click.option(
    "--compression",
    type=float,
    metavar="FRACTION",
    help="Narrow the spread of adult deaths by this fraction each year.",
)
@click.option(
    "--base-mortality",
    is_flag=True,
    help="Use the base's mortality, and hold it constant after its last year.",
)
@derived_sources.list_and_remove_options("scenario")
@home_option
def scenario(
    name: str | None,
    base: str | None,
    start: int | None,
    locations: list[str],
    is_listing: bool,
    remove: bool,
    home: Home,
    **assumptions: Any,
) -> None:
    """Define a mortality scenario, and publish it as a source of its own.

    It is derived again whenever its base changes. A scenario of the same name is replaced.
    """
    from yearsleft.scenarios import api

    is_defining = base is not None or start is not None
    if derived_sources.is_listing("scenario", name, is_defining, is_listing, remove):
        click.echo(_listing(home, name))
    elif name and remove:
        api.remove_scenario(name, home=home.root)
        click.echo(f"Removed the scenario {name}.", err=True)
    elif name and base is not None and start is not None:
        notes = api.scenario(name, base, start, home=home.root, locations=locations, **assumptions)
        click.echo("\n".join([*notes, f"Published {name} as a source in every view."]), err=True)
        click.echo(_listing(home, name))
    else:
        raise click.UsageError("A scenario needs --from and --start. Or give --list or --remove.")


def _listing(home: Home, name: str | None) -> str:
    with connect(home.root) as connection:
        return as_table(connection.execute(LISTING, [name]))

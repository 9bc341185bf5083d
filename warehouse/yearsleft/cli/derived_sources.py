"""What the commands for scenarios and for forecasts share."""

from collections.abc import Callable

import click

Command = Callable[..., None]

base_option = click.option(
    "--from", "base", metavar="SOURCE", help="The loaded source to build on."
)
location_option = click.option(
    "--location",
    "locations",
    metavar="CODE",
    multiple=True,
    callback=lambda _context, _option, given: [
        code.strip() for codes in given for code in codes.split(",")
    ],
    help="A place to include. Repeat it, or list several with commas. Default: all the "
    "places of the base.",
)


def list_and_remove_options(kind: str) -> Callable[[Command], Command]:
    listing = click.option("--list", "is_listing", is_flag=True, help=f"List the {kind}s.")
    removing = click.option("--remove", is_flag=True, help=f"Take this {kind} out.")
    return lambda command: listing(removing(command))


def is_listing(kind: str, name: str | None, defines: bool, lists: bool, removes: bool) -> bool:
    """Whether that is what the command is to do. For anything else, it has a name."""
    if defines + lists + removes > 1:
        raise click.UsageError("Define, list or remove: one at a time.")
    if lists or not (name or removes or defines):
        return True
    if not name:
        raise click.UsageError(f"Give the {kind}'s name.")
    return False

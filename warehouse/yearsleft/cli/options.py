"""What every command's interface shares."""

import click

from yearsleft.home import DEFAULT_HOME, Home


def examples(*lines: str) -> str:
    return "\n  ".join(["\b\nExamples:", *lines])


home_option = click.option(
    "--home",
    metavar="DIR",
    callback=lambda _context, _option, value: Home.at(value),
    help=f"The warehouse's folder. Default: $YEARSLEFT_HOME, else ./{DEFAULT_HOME}",
)
